package io.slidesql.internal.cluster.model;

/** One centre of a model, with its coordinates in the form that users give. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never changed or compared.
public record Center(int id, double[] coordinates, long weight, double cost) {}
