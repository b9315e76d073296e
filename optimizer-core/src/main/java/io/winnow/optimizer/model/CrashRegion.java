package io.winnow.optimizer.model;

import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.space.Sampling;
import io.winnow.optimizer.tuning.Tuning;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where a solver fails, as its runs tell. */
final class CrashRegion {
    private static final Tuning.Risks TUNED = Tuning.DEFAULT.risks();

    private final List<double[]> failed;
    private final List<double[]> succeeded;
    private final boolean lowFidelityOnly;
    private final GaussianProcessClassifier classifier;

    /**
     * @param failed not empty, nor is {@code succeeded}
     * @param lowFidelityOnly whether the failures are all of a cheaper fidelity than the one that is asked about
     */
    CrashRegion(List<double[]> failed, List<double[]> succeeded, boolean lowFidelityOnly) {
        this.failed = failed;
        this.succeeded = succeeded;
        this.lowFidelityOnly = lowFidelityOnly;
        classifier =
                GaussianProcessClassifier.of(mostInformative(succeeded, failed), mostInformative(failed, succeeded));
    }

    /** Of too many, half are the nearest to the other kind, and the rest fill the gaps. */
    private static List<double[]> mostInformative(List<double[]> points, List<double[]> others) {
        if (points.size() <= TUNED.mostOfAKind()) {
            return points;
        }
        List<double[]> edge = points.stream()
                .map(x -> new ScoredPoint(x, Vectors.distance(x, others)))
                .sorted(Comparator.comparingDouble(ScoredPoint::value))
                .limit(TUNED.mostOfAKind() / 2)
                .map(ScoredPoint::x)
                .toList();
        return Stream.concat(edge.stream(), Sampling.farthest(points, edge, TUNED.mostOfAKind() / 2).stream())
                .toList();
    }

    boolean forbids(double[] x) {
        return !lowFidelityOnly
                && TUNED.hopeless() * Vectors.distance(x, failed) < Vectors.distance(x, succeeded)
                && classifier.logChance(x, new double[x.length]) < Math.log(0.5);
    }

    boolean risky(double[] x) {
        return classifier.logChance(x, new double[x.length]) < Math.log(TUNED.safe());
    }

    /** The log of the factor by which the risk lowers a run's worth. Adds its gradient to the one given. */
    double logChance(double[] x, double[] gradient) {
        double[] slope = new double[x.length];
        double own = TUNED.caution() * classifier.logChance(x, slope);
        double all = lowFidelityOnly
                ? Math.log(TUNED.lowFidelityMisleads() + (1 - TUNED.lowFidelityMisleads()) * Math.exp(own))
                : own;
        Vectors.add(
                gradient,
                TUNED.caution() * (lowFidelityOnly ? (1 - TUNED.lowFidelityMisleads()) * Math.exp(own - all) : 1),
                slope);
        return all;
    }
}
