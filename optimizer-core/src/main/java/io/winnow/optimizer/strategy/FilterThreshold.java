package io.winnow.optimizer.strategy;

/**
 * What the filter of Filter-GEI asks of a prediction.
 *
 * @param omega the weight of the best value in it (Eq. 11)
 * @param value standardised as the high-fidelity samples are
 */
public record FilterThreshold(double omega, double value) {}
