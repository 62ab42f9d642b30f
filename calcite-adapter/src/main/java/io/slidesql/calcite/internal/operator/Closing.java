package io.slidesql.calcite.internal.operator;

/**
 * The key by which a stream's groups end.
 *
 * @param column an input column of times, such as a window's start
 * @param span a group is complete once a value this much later than its own has come
 */
public record Closing(int column, long span) {}
