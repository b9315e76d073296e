package io.winnow.optimizer.numerics;

/** A point and a function's value there, such as the end of a search. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record ScoredPoint(double[] x, double value) {}
