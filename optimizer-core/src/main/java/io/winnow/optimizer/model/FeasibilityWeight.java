package io.winnow.optimizer.model;

import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.running.Parallel;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Arrays;
import java.util.List;

/**
 * The chance that a run is of use, by which an acquisition is weighted: its probability of success, times the
 * probability of feasibility of its design at the highest fidelity.
 */
public record FeasibilityWeight(FailureModel failures, List<ConstraintModel> constraints) {
    private static final Tuning.Risks TUNED = Tuning.DEFAULT.risks();

    /** Adds its gradient to the one given. */
    public double logChance(double[] x, double[] gradient) {
        double sum = failures.logChance(x, gradient);
        for (ConstraintModel constraint : constraints) {
            sum += constraint.logWeight(constraint.model().predict(x), gradient);
        }
        return sum;
    }

    public double logChance(double[] x) {
        return failures.logChance(x) + logWeight(x);
    }

    public List<Double> logChances(List<double[]> points) {
        double[] sums = points.stream().mapToDouble(x -> failures.logChance(x)).toArray();
        List<double[]> terms = Parallel.map(
                constraints,
                constraint -> constraint.model().predict(points).stream()
                        .mapToDouble(at -> constraint.logWeight(at, null))
                        .toArray());
        terms.forEach(term -> Vectors.add(sums, 1, term));
        return Arrays.stream(sums).boxed().toList();
    }

    /** The log of the plain probability of feasibility, as it is shown. */
    public double logFeasible(double[] x) {
        return constraints.stream()
                .mapToDouble(
                        constraint -> constraint.logChance(constraint.model().predict(x), null))
                .sum();
    }

    private double logWeight(double[] x) {
        return constraints.stream()
                .mapToDouble(
                        constraint -> constraint.logWeight(constraint.model().predict(x), null))
                .sum();
    }

    public boolean likelyFeasible(double[] x) {
        return logWeight(x) >= Math.log(TUNED.likelyFeasible());
    }

    /** Those of the points that are. */
    List<double[]> likelyFeasible(List<double[]> points) {
        return points.stream().filter(this::likelyFeasible).toList();
    }

    /** The most that a run at a lower level would settle about any one constraint. */
    public double doubtRemoved(int level, double[] x) {
        return constraints.stream()
                .mapToDouble(constraint -> constraint.doubtRemoved(level, x))
                .max()
                .orElse(0);
    }
}
