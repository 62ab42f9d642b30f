package io.slidesql.internal.cluster;

/**
 * Weighted points that stand for the rows of a window.
 *
 * @param points have positive weights, and belong to the caller
 * @param residual the part of the rows' cost that the points hide, which is added to a model's cost
 */
public record Summary(Points points, double residual) {}
