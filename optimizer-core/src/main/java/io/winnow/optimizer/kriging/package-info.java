/**
 * Gaussian-process surrogates over the unit cube, for standardised outputs. Internal, but for {@link
 * io.winnow.optimizer.kriging.Hyperparameters}.
 */
@NullMarked
package io.winnow.optimizer.kriging;

import org.jspecify.annotations.NullMarked;
