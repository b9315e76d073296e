package io.winnow.optimizer;

import static io.winnow.optimizer.Clustering.cluster;

import io.winnow.optimizer.Reasons.Fate;
import io.winnow.optimizer.kriging.CoKriging;
import java.util.List;

/** The paper's Algorithm 1: of the GEI candidates, those predicted to be good run at high fidelity and the rest at low. */
final class FilterGei implements Strategy {
    private static final int PATIENCE = 3;

    @Override
    public Plan plan(Situation now) {
        Settings settings = now.settings;
        CoKriging model = now.coKriging();

        List<Candidate> candidates = Gei.search(now, model, 0, settings.orders());
        Threshold threshold = Threshold.of(model.hyperparameters(), now.low(), now.high());

        List<Candidate> promising =
                candidates.stream().filter(threshold::passes).toList();
        List<Candidate> high = cluster(promising, settings.highRadius(), now.high(), now.failures);

        List<Candidate> rest =
                candidates.stream().filter(one -> !high.contains(one)).toList();
        List<Candidate> low = cluster(rest, settings.lowRadius(), now.low(), now.failures);

        high.forEach(candidate -> candidate.fate = Fate.HIGH);
        low.forEach(candidate -> candidate.fate = Fate.LOW);
        return new Plan(model, candidates, PATIENCE, threshold);
    }
}
