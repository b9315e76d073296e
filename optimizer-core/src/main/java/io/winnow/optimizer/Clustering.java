package io.winnow.optimizer;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.search.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Thins the candidates for one fidelity (the paper's section 3.1.2). */
final class Clustering {
    /** A point within this L1 distance of a run repeats it, as in the authors' program. */
    private static final double REPEAT = 0.002;

    private Clustering() {}

    /** The candidates that are new and at least the radius apart. The others are given their fate. */
    static List<Candidate> cluster(List<Candidate> candidates, double radius, Observations level, Failures failures) {
        List<double[]> existing = level.samples().points();
        List<Candidate> kept = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (admit(candidate, level, failures)) {
                kept.add(candidate);
            }
        }
        while (true) {
            Candidate loser = null;
            double closest = radius;
            for (int i = 0; i < kept.size(); i++) {
                for (Candidate other : kept.subList(0, i)) {
                    Candidate one = kept.get(i);
                    double distance = Vectors.distance(one.x, other.x);
                    if (distance < closest) {
                        closest = distance;
                        loser = Vectors.distance(other.x, existing) < Vectors.distance(one.x, existing) ? other : one;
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
