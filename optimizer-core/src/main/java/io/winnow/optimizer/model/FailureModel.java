package io.winnow.optimizer.model;

import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.space.DesignSpace;
import io.winnow.optimizer.space.Repeats;
import io.winnow.optimizer.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Keeps the runs of one fidelity away from designs that failed, without giving those a value. Fidelities pool their
 * evidence while it agrees with the highest one's: a bad geometry fails on every mesh, but a coarse mesh may fail alone.
 */
public final class FailureModel {
    private static final Tuning.Risks TUNED = Tuning.DEFAULT.risks();

    private final List<double[]> withdrawn = new ArrayList<>();
    private final List<double[]> failed = new ArrayList<>();
    private final List<CrashRegion> regions = new ArrayList<>();

    /**
     * @param levels the objective at every fidelity, since one that is not modelled may still have failures
     * @param target the place of the fidelity that is to run
     */
    public FailureModel(List<Observations> levels, int target, DesignSpace space) {
        Observations high = levels.get(levels.size() - 1);
        List<double[]> sharedFailures = new ArrayList<>(high.failures());
        List<double[]> sharedSuccesses = new ArrayList<>(high.samples().points());
        for (int place = 0; place < levels.size(); place++) {
            Observations level = levels.get(place);
            withdrawn.addAll(level.withdrawn());
            if (place >= target || Double.isInfinite(space.size())) {
                failed.addAll(level.failures());
            }
            if (place == levels.size() - 1) {
                break;
            }
            Predicate<double[]> doubted = x -> Vectors.distance(x, level.failures())
                    < Vectors.distance(x, level.samples().points());
            long foreseen = high.failures().stream().filter(doubted).count();
            if (level.failures().isEmpty()
                    || high.samples().points().stream().filter(doubted).count() <= foreseen) {
                sharedFailures.addAll(level.failures());
            } else if (place == target) {
                add(level.failures(), level.samples().points(), false);
            }
            if (2 * foreseen >= high.failures().size()) {
                sharedSuccesses.addAll(level.samples().points());
            }
        }
        add(
                sharedFailures,
                sharedSuccesses,
                target == levels.size() - 1 && high.failures().isEmpty());
    }

    private void add(List<double[]> failures, List<double[]> successes, boolean lowFidelityOnly) {
        if (successes.isEmpty()) {
            // With no success to measure from, a failure speaks only for its own design.
            withdrawn.addAll(failures);
        } else if (!failures.isEmpty()) {
            regions.add(new CrashRegion(failures, successes, lowFidelityOnly));
        }
    }

    public boolean forbids(double[] x) {
        return Repeats.any(x, failed)
                || regions.stream().anyMatch(region -> region.forbids(x))
                || Vectors.distance(x, withdrawn) < TUNED.sameAsWithdrawn() * Math.sqrt(x.length);
    }

    public boolean risky(double[] x) {
        return regions.stream().anyMatch(region -> region.risky(x));
    }

    /** The log of a cautious power of the chance that a run succeeds. Adds its gradient to the one given. */
    public double logChance(double[] x, double[] gradient) {
        double sum = 0;
        for (CrashRegion region : regions) {
            sum += region.logChance(x, gradient);
        }
        return sum;
    }

    public double logChance(double[] x) {
        return logChance(x, new double[x.length]);
    }
}
