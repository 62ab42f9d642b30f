package io.slidesql.calcite.internal.file.cell;

/** What is known of the order of the parts in a date such as 03/04/26. */
public enum DateOrder {
  DMY,
  MDY,
  YMD,
  UNKNOWN
}
