package io.slidesql.calcite.internal.source;

import org.apache.calcite.sql.type.SqlTypeName;

/** A source's column. Every column may hold NULL. */
public record Field(String name, SqlTypeName type) {}
