package io.slidesql.internal.function;

/** What a function returns. */
public enum ResultType {
  /** An {@link Integer}. */
  INTEGER,
  /** A {@link Long}. */
  BIGINT,
  /** A {@link Double}. */
  DOUBLE,
  /** A {@link String} of JSON, typed as a character string. */
  JSON,
  /** A {@code byte[]}. */
  VARBINARY
}
