package io.winnow.optimizer.search;

/** Where a search ended, and the function's value there. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Summit(double[] x, double value) {}
