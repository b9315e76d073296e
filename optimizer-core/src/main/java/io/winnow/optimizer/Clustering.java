package io.winnow.optimizer;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.search.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Thins the candidates for one fidelity (the paper's section 3.1.2). */
final class Clustering {
    /** A point within this L1 distance of a run repeats it, as in the authors' program. */
    private static final double REPEAT = 0.002;

    private Clustering() {}

    /**
     * The paper keeps the member of a cluster that is farthest from earlier runs, which can put off a design that is
     * known to be better for many iterations. So a predicted best that is likely to win stands for its cluster.
     */
    static List<Candidate> forHigh(List<Candidate> candidates, Situation now) {
        Comparator<Candidate> claim = Comparator.<Candidate, Boolean>comparing(
                        one -> PredictedBest.isLikelyToWin(one, now))
                .thenComparing(novelty(now.high()));
        return cluster(admitted(candidates, now.high(), now.failures), now.settings.highRadius(), claim);
    }

    static List<Candidate> forLow(List<Candidate> candidates, Situation now) {
        return cluster(admitted(candidates, now.low(), now.failures), now.settings.lowRadius(), novelty(now.low()));
    }

    private static Comparator<Candidate> novelty(Observations level) {
        return Comparator.comparingDouble(
                one -> Vectors.distance(one.x, level.samples().points()));
    }

    private static List<Candidate> admitted(List<Candidate> candidates, Observations level, Failures failures) {
        return candidates.stream()
                .filter(one -> one.fate != Fate.NEGLIGIBLE && admit(one, level, failures))
                .toList();
    }

    /** While the closest two are within the radius, the one with the weaker claim goes. */
    private static List<Candidate> cluster(List<Candidate> candidates, double radius, Comparator<Candidate> claim) {
        List<Candidate> kept = new ArrayList<>(candidates);
        while (true) {
            Candidate loser = null;
            double closest = radius;
            for (int i = 0; i < kept.size(); i++) {
                Candidate one = kept.get(i);
                for (Candidate other : kept.subList(0, i)) {
                    double distance = Vectors.distance(one.x, other.x);
                    if (distance < closest) {
                        closest = distance;
                        loser = claim.compare(other, one) < 0 ? other : one;
                    }
                }
            }
            if (loser == null) {
                return kept;
            }
            loser.fate = Fate.CLUSTERED;
            kept.remove(loser);
        }
    }

    /** Whether the candidate may run at this level. If not, it is given its fate. */
    static boolean admit(Candidate candidate, Observations level, Failures failures) {
        if (failures.forbids(candidate.x)) {
            candidate.fate = Fate.NEAR_FAILURE;
            return false;
        }
        if (repeats(candidate.x, level.samples().points())) {
            candidate.fate = Fate.REPEAT;
            return false;
        }
        return true;
    }

    static boolean repeats(double[] x, List<double[]> points) {
        for (double[] point : points) {
            double sum = 0;
            for (int h = 0; h < x.length; h++) {
                sum += Math.abs(x[h] - point[h]);
            }
            if (sum < REPEAT) {
                return true;
            }
        }
        return false;
    }
}
