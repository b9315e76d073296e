package io.winnow.optimizer.kriging;

/**
 * The most probable hyperparameters of a level.
 *
 * @param evidence the log of their posterior density, by which accounts of the same values are compared
 */
public record Fit(Hyperparameters hyperparameters, double evidence) {}
