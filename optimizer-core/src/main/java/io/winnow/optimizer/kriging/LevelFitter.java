package io.winnow.optimizer.kriging;

import io.winnow.optimizer.tuning.Tuning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits one level of a co-kriging model.
 *
 * @param below the model of the levels under it, if there are any
 * @param frame of the lowest level
 */
public record LevelFitter(Kernel kernel, @Nullable CoKriging below, Frame frame) {
    private static final Tuning.Priors PRIORS = Tuning.DEFAULT.priors();

    /**
     * A level above the lowest needs as little as one sample, on a scale that the levels share. It takes the better of two
     * accounts: that the levels differ by a trend, or, less likely at the outset, that they have little in common.
     */
    public Fit fit(Samples samples, Starts starts) {
        if (below == null) {
            return LogPosterior.ofLowest(kernel, samples, frame).maximise(starts);
        }
        CoKriging.Joint there = below.jointAt(samples);
        List<Double> theta = below.hyperparameters().get(0).theta();
        Fit trend = account(PRIORS.trend(), there, frame.like(theta, PRIORS.trendShape()), samples, starts);
        Fit weak = account(PRIORS.weakCorrelation(), there, frame.like(theta, PRIORS.weakShape()), samples, starts);
        double rival = weak.evidence() + PRIORS.weakCorrelationLogOdds();
        return rival > trend.evidence() ? new Fit(weak.hyperparameters(), rival) : trend;
    }

    private Fit account(
            Tuning.ProcessPrior prior, CoKriging.Joint there, Frame expected, Samples samples, Starts starts) {
        return new LogPosterior(kernel, samples, there.mean(), there.covariance(), expected, prior).maximise(starts);
    }

    /** A model of a lowest level with the hyperparameters that the prior expects. */
    public CoKriging unfitted(Samples samples) {
        return model(samples, LogPosterior.ofLowest(kernel, samples, frame).expected());
    }

    /** The model of this level and those below. */
    public CoKriging model(Samples samples, Hyperparameters fitted) {
        return below == null ? CoKriging.ofOneLevel(kernel, samples, fitted) : below.withLevel(samples, fitted);
    }
}
