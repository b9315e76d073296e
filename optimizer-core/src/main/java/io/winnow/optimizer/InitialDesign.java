package io.winnow.optimizer;

import io.winnow.model.study.Stop;
import io.winnow.model.study.StudyDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The runs that come before any model, which are the same for every strategy. */
final class InitialDesign {
    /** The hypercube has this many points for each one that is kept. */
    private static final int OVERSAMPLING = 3;

    private final int dimension;
    private final int top;
    private final int high;
    private final int low;
    private final boolean shrunk;

    /** A design that would leave no high-fidelity run to follow it shrinks to half of the budget. */
    InitialDesign(StudyDefinition study, Settings settings) {
        dimension = study.variables().size();
        top = study.fidelities().size() - 1;
        Stop stop = study.stop();
        int highRuns = settings.initialHigh();
        int lowRuns = top == 0 ? 0 : settings.initialLow();
        int toFollow = stop.iterations() != null && stop.iterations() == 0 ? 0 : 1;
        if (stop.highFidelityRuns() != null && highRuns + toFollow > stop.highFidelityRuns()) {
            highRuns = Math.max(Observations.LEAST_SAMPLES, stop.highFidelityRuns() / 2);
        }
        double cost = highRuns + lowRuns * settings.costRatio();
        double budget = stop.cost() == null
                ? Double.POSITIVE_INFINITY
                : stop.cost() / study.highest().cost();
        // The margin forgives the rounding of these sums; the budget itself is kept in decimals.
        if (cost + toFollow > budget + 1e-9) {
            double share = Math.min(1, budget / 2 / cost);
            highRuns = Math.max(Observations.LEAST_SAMPLES, (int) (share * highRuns));
            lowRuns = Math.min(lowRuns, Math.max(Observations.LEAST_SAMPLES, (int) (share * lowRuns)));
        }
        high = highRuns;
        low = lowRuns;
        shrunk = high < settings.initialHigh() || (top > 0 && low < settings.initialLow());
    }

    /** The smaller level's points are among the larger's. The highest level comes first. */
    List<Run> runs(SplittableRandom random) {
        int most = Math.max(high, low);
        List<double[]> points = Sampling.thin(Sampling.latinHypercube(OVERSAMPLING * most, dimension, random), most);
        List<Run> runs = new ArrayList<>();
        Sampling.thin(points, high).forEach(x -> runs.add(new Run(top, x)));
        Sampling.thin(points, low).forEach(x -> runs.add(new Run(0, x)));
        return runs;
    }

    /** More points for a level at which too few runs succeeded, away from all that it tried and all that failed. */
    List<Run> more(int level, List<Observations> levels, SplittableRandom random) {
        List<double[]> taken = new ArrayList<>(levels.get(level).samples().points());
        levels.forEach(observed -> taken.addAll(observed.failures()));
        List<Run> runs = new ArrayList<>();
        while (runs.size() < Math.max(Observations.LEAST_SAMPLES, (level == top ? high : low) / 2)) {
            double[] x = Sampling.widestGap(taken, dimension, random);
            taken.add(x);
            runs.add(new Run(level, x));
        }
        return runs;
    }

    List<String> warnings() {
        return shrunk
                ? List.of("The budget is too small for the full initial design, so a smaller one is used.")
                : List.of();
    }
}
