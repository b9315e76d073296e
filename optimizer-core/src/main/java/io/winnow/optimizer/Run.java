package io.winnow.optimizer;

/**
 * A point of the unit cube to run at one level.
 *
 * @param level the fidelity's place in the study, from 0 for the cheapest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record Run(int level, double[] x) {}
