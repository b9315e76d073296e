package io.winnow.optimizer.kriging;

import org.jspecify.annotations.Nullable;

/** A {@link Kernel} with the numbers that were fitted for one process. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record FittedKernel(Kernel kernel, double[] theta, Hyperparameters.@Nullable RoughPart roughPart) {
    static FittedKernel of(Kernel kernel, Hyperparameters fitted) {
        return new FittedKernel(kernel, fitted.thetaArray(), fitted.roughPart());
    }
}
