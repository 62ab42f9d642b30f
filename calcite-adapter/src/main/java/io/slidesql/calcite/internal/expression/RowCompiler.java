package io.slidesql.calcite.internal.expression;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.QueryException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.ClassDeclaration;
import org.apache.calcite.linq4j.tree.ClassDeclarationFinder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.MemberDeclaration;
import org.apache.calcite.linq4j.tree.ParameterExpression;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.jspecify.annotations.Nullable;

/** Compiles expressions with Calcite's translator, reading and writing columns in place. */
final class RowCompiler {
  private static final ParameterExpression IN = Expressions.parameter(Column[].class, "in");
  private static final ParameterExpression OUT = Expressions.parameter(Column[].class, "out");
  private static final ParameterExpression ROW = Expressions.parameter(int.class, "row");

  private final RexBuilder rexBuilder;
  private final JavaTypeFactory types;
  private final RelDataType input;

  private RowCompiler(RexBuilder rexBuilder, RelDataType input) {
    this.rexBuilder = rexBuilder;
    this.types = (JavaTypeFactory) rexBuilder.getTypeFactory();
    this.input = input;
  }

  /** Returns the compiled class; an instance may cache things, so each pass makes its own. */
  static Class<? extends RowCode> compile(
      RexBuilder rexBuilder, RelDataType input, List<RexNode> expressions) {
    String code = new RowCompiler(rexBuilder, input).generate(expressions);
    try {
      ClassBodyEvaluator compiler = new ClassBodyEvaluator();
      compiler.setParentClassLoader(RowCode.class.getClassLoader());
      compiler.setImplementedInterfaces(new Class<?>[] {RowCode.class});
      compiler.cook(code);
      return compiler.getClazz().asSubclass(RowCode.class);
    } catch (CompileException e) {
      throw new QueryException("cannot compile " + expressions + ": " + e.getMessage(), e);
    }
  }

  private String generate(List<RexNode> expressions) {
    RexProgram program =
        RexProgram.create(input, expressions, null, (List<String>) null, rexBuilder);
    BlockBuilder body = new BlockBuilder();
    BlockBuilder statics = new BlockBuilder().withRemoveUnused(false);
    List<Expression> results =
        RexToLixTranslator.translateProjects(
            program,
            types,
            SqlConformanceEnum.LENIENT,
            body,
            statics,
            null,
            DataContext.ROOT,
            this::read,
            null);
    for (int i = 0; i < results.size(); i++) {
      body.add(Expressions.statement(write(i, expressions.get(i).getType(), results.get(i))));
    }
    MemberDeclaration method =
        Expressions.methodDecl(
            Modifier.PUBLIC,
            void.class,
            "evaluate",
            List.of(DataContext.ROOT, IN, OUT, ROW),
            body.toBlock());
    // Moves what is the same on every row, such as a compiled pattern, into fields.
    ClassDeclaration declaration =
        Expressions.classDecl(Modifier.PUBLIC, "Row", null, List.of(), List.of(method))
            .accept(ClassDeclarationFinder.create());
    StringBuilder code = new StringBuilder();
    statics.toBlock().statements.forEach(field -> code.append(Expressions.toString(field)));
    return code.append(Expressions.toString(declaration.memberDeclarations, "\n", false))
        .toString();
  }

  private Expression read(BlockBuilder block, int index, @Nullable Type storageType) {
    Expression column = Expressions.arrayIndex(IN, Expressions.constant(index));
    Type type = types.getJavaClass(types.toSql(input.getFieldList().get(index).getType()));
    Expression value;
    if (type == double.class || type == long.class) {
      value = Expressions.call(column, type == long.class ? "getLong" : "getDouble", ROW);
    } else {
      Expression boxed =
          Expressions.convert_(Expressions.call(column, "get", ROW), Primitive.box(type));
      value = Primitive.is(type) ? Expressions.unbox(boxed) : boxed;
    }
    return storageType == null ? value : EnumUtils.convert(value, storageType);
  }

  private Expression write(int index, RelDataType type, Expression result) {
    Expression column = Expressions.arrayIndex(OUT, Expressions.constant(index));
    Column holder = Column.of(type, 0);
    if (holder instanceof DoubleColumn && result.getType() == double.class) {
      return Expressions.call(
          Expressions.convert_(column, DoubleColumn.class), "setDouble", ROW, result);
    }
    if (holder instanceof LongColumn && result.getType() == long.class) {
      return Expressions.call(
          Expressions.convert_(column, LongColumn.class), "setLong", ROW, result);
    }
    Expression value =
        type.isStruct() || type.getSqlTypeName() == SqlTypeName.NULL
            ? result
            : EnumUtils.convert(result, types.getJavaClass(types.toSql(type)));
    return Expressions.call(
        column, "set", ROW, Expressions.convert_(Expressions.box(value), Object.class));
  }
}
