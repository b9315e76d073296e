package io.winnow.optimizer.kriging;

import java.util.List;

/** A fitted model of one output. */
public interface Surrogate {
    /** The prediction at the highest level. */
    Prediction predict(double[] x);

    /** One entry a level, lowest first. */
    List<Hyperparameters> hyperparameters();

    /** For each sample of the highest level, what the model would predict without it, at the same hyperparameters. */
    List<HeldOut> leaveOneOut();

    record HeldOut(double mean, double variance) {}
}
