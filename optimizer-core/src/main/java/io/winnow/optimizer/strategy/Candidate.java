package io.winnow.optimizer.strategy;

import io.winnow.model.history.Estimate;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.acquisition.LogEhvi;
import io.winnow.optimizer.acquisition.LogGeneralizedEi;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.model.OutputModels;
import org.jspecify.annotations.Nullable;

/** A point on its way through a strategy, each step of which may change its fate. */
public final class Candidate {
    public final Origin origin;
    public final @Nullable Integer g;
    public final double[] x;
    public final Surrogate model;
    public final Prediction prediction;

    /** The lower level at which it runs, if that is its fate. */
    public int level;

    public Fate fate = Fate.OUTBID;

    /** Why an asynchronous strategy wants it, and what it expects, in the objective's own units. */
    public Reasons.@Nullable Rule rule;

    public @Nullable Double gain;

    /** Its prediction in those units, if that is by a local model. */
    public @Nullable Estimate local;

    public Candidate(Origin origin, @Nullable Integer g, double[] x, Surrogate model) {
        this.origin = origin;
        this.g = g;
        this.x = x;
        this.model = model;
        prediction = model.predict(x);
    }

    public boolean runsHigh() {
        return fate == Fate.HIGH || fate == Fate.BOTH;
    }

    public boolean runsLow() {
        return fate == Fate.LOW || fate == Fate.BOTH;
    }

    /** Whether it may run at this level, being near no failure and no earlier run. If not, it is given its fate. */
    public boolean admit(int runLevel, OutputModels models) {
        if (models.failures(runLevel).forbids(x)) {
            fate = Fate.NEAR_FAILURE;
            return false;
        }
        if (models.levels().get(runLevel).repeats(x)) {
            fate = Fate.REPEAT;
            return false;
        }
        return true;
    }

    /** The log of the improvement that a high-fidelity run of it is expected to bring. */
    public double logEi(OutputModels models) {
        return (models.study().multiObjective()
                        ? new LogEhvi(1, models.front())
                                .value(models.predictor().one().apply(x))
                        : new LogGeneralizedEi(1, models.high().best(model)).value(prediction))
                + models.feasibility(models.top()).logChance(x);
    }
}
