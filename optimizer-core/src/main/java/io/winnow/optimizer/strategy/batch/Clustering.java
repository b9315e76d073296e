package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.data.Observations;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.numerics.Vectors;
import io.winnow.optimizer.strategy.Candidate;
import io.winnow.optimizer.strategy.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Thins the candidates for one fidelity (the paper's section 3.1.2). */
record Clustering(Settings settings, OutputModels models) {

    /**
     * The paper keeps the member of a cluster that is farthest from earlier runs, which can put off a design that is
     * known to be better for many iterations. So a predicted best that is likely to win stands for its cluster.
     */
    List<Candidate> forHigh(List<Candidate> candidates) {
        Comparator<Candidate> claim = Comparator.<Candidate, Boolean>comparing(
                        one -> PredictedBest.isLikelyToWin(one, models))
                .thenComparing(novelty(models.high()));
        return cluster(admitted(candidates, models.top()), settings.highRadius(), claim);
    }

    /** Each among those for its own level. */
    List<Candidate> forLow(List<Candidate> candidates) {
        List<Candidate> kept = new ArrayList<>();
        for (int level = 0; level < models.top(); level++) {
            int own = level;
            double radius = settings.lowRadius()
                    * Math.cbrt(models.costRatio(level) / settings.costRatios().get(0));
            kept.addAll(cluster(
                    admitted(candidates.stream().filter(one -> one.level == own).toList(), level),
                    radius,
                    novelty(models.levels().get(level))));
        }
        return kept;
    }

    private static Comparator<Candidate> novelty(Observations level) {
        return Comparator.comparingDouble(
                one -> Vectors.distance(one.x, level.samples().points()));
    }

    private List<Candidate> admitted(List<Candidate> candidates, int level) {
        return candidates.stream()
                .filter(one -> one.fate != Fate.NEGLIGIBLE && one.admit(level, models))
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
}
