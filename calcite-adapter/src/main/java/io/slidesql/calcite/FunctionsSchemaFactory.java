package io.slidesql.calcite;

import io.slidesql.calcite.internal.function.SchemaFunctions;
import java.util.Map;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaFactory;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.impl.AbstractSchema;

/**
 * Brings SlideSQL's functions to stock {@code jdbc:calcite:}. Name it as the factory of a custom
 * schema in the model; the functions go into that schema's parent, so they need no prefix.
 */
public final class FunctionsSchemaFactory implements SchemaFactory {
  @Override
  public Schema create(SchemaPlus parent, String name, Map<String, Object> operand) {
    SchemaFunctions.addTo(parent);
    return new AbstractSchema();
  }
}
