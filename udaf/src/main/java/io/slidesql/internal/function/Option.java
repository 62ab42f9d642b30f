package io.slidesql.internal.function;

/**
 * A key that an aggregate's options string may set.
 *
 * @param values the valid values, in words that follow "must be"
 * @param help what it does, with its default
 */
public record Option(String key, String values, String help) {}
