package io.winnow.optimizer;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.Reasons.Origin;
import io.winnow.optimizer.Strategy.Plan;
import io.winnow.optimizer.kriging.Prediction;
import io.winnow.optimizer.kriging.Surrogate;
import io.winnow.optimizer.search.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds a high-fidelity run for a plan that has none and must have one. */
final class Confirmation {
    /** The least predicted gain worth a run, in standard deviations of the high-fidelity values. */
    private static final double LEAST_GAIN = 1e-5;

    /** Far finer than the rule for repeats, which would otherwise limit how closely an optimum can be located. */
    private static final double LEAST_MOVE = 1e-5;

    private Confirmation() {}

    /** The predicted best design if it promises a gain, or else the plan's best new candidate, or else a gap. */
    static Candidate choose(Plan plan, Situation now) {
        Candidate chosen = predictedBest(plan.model(), now)
                .or(() -> bestNew(plan.candidates(), now))
                .orElseGet(() -> gap(plan.model(), now));
        chosen.fate = Fate.HIGH;
        return chosen;
    }

    private static Optional<Candidate> predictedBest(Surrogate model, Situation now) {
        double[] x = now.maximiser(model::predict)
                .maximise(new Gain(now.high().best()), Gei.CLIMBS_ALONE)
                .x();
        return Optional.of(new Candidate(Origin.PREDICTED_BEST, null, x, model))
                .filter(best -> best.prediction.mean() < now.high().best() - LEAST_GAIN
                        && Vectors.distance(x, now.high().samples().points()) > LEAST_MOVE
                        && !now.failures.forbids(x));
    }

    private static Optional<Candidate> bestNew(List<Candidate> candidates, Situation now) {
        Improvement improvement = new Improvement(1, now.high().best());
        return candidates.stream()
                .filter(one -> !now.failures.forbids(one.x)
                        && !Clustering.repeats(one.x, now.high().samples().points()))
                .max(Comparator.comparingDouble(one -> improvement.value(one.prediction)));
    }

    private static Candidate gap(Surrogate model, Situation now) {
        List<double[]> taken = now.high().tried();
        taken.addAll(now.low().failures());
        return new Candidate(Origin.GAP, null, Sampling.widestGap(taken, now.dimension(), now.random), model);
    }

    /** The predicted gain, through asinh: logarithmic where it is large, like the other acquisitions, yet signed. */
    record Gain(double incumbent) implements Acquisition<Prediction> {
        @Override
        public double value(Prediction prediction) {
            double gain = (incumbent - prediction.mean()) / LEAST_GAIN;
            return Math.copySign(Math.log(Math.abs(gain) + Math.hypot(gain, 1)), gain);
        }

        @Override
        public double[] gradient(Prediction prediction) {
            double[] byMean = prediction.meanGradient();
            double[] gradient = new double[byMean.length];
            Vectors.add(gradient, -1 / Math.hypot(incumbent - prediction.mean(), LEAST_GAIN), byMean);
            return gradient;
        }
    }
}
