package io.winnow.optimizer.strategy;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.budget.ProposalBuilder;
import io.winnow.optimizer.space.DesignSampler;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * What a strategy is asked, and where its answer goes.
 *
 * @param number 0 for the initial design
 * @param previous the reasons of the last iteration
 * @param freeSlots by fidelity, how many more runs could start now
 * @param proposals has room for at least one run of the highest fidelity
 */
public record Iteration(
        StudyDefinition study,
        List<Evaluation> history,
        int number,
        Reasons previous,
        Map<String, Integer> freeSlots,
        ProposalBuilder proposals) {
    public Settings settings() {
        return Settings.of(
                study, number == 0 ? freeSlots.getOrDefault(study.highest().name(), 0) : 0);
    }

    /** The place of the highest fidelity. */
    public int highest() {
        return study.fidelities().size() - 1;
    }

    /** The same numbers for the same seed and stream. */
    public SplittableRandom random(long stream) {
        // Scrambling the seed first keeps stream 1 of seed 1 from being stream 0 of seed 2.
        return new SplittableRandom(new SplittableRandom(study.seed()).nextLong() + stream);
    }

    public DesignSampler sampler(SplittableRandom random) {
        return new DesignSampler(proposals.space(), random);
    }

    /** The iterations since the last that had a high-fidelity run. */
    public int lowOnlyStreak() {
        int last = history.stream()
                .filter(run -> run.fidelity().equals(study.highest().name()) && run.charged())
                .mapToInt(Evaluation::iteration)
                .max()
                .orElse(0);
        return number - 1 - last;
    }

    /** The runs of a lower fidelity since the last high-fidelity run began. Those of the initial design count once they end. */
    public int runsSinceHigh(String fidelity) {
        int count = 0;
        for (Evaluation run : history) {
            if (run.charged() && run.fidelity().equals(study.highest().name())) {
                count = 0;
            } else if (run.charged()
                    && run.fidelity().equals(fidelity)
                    && (run.iteration() > 0 || !run.state().pending())) {
                count++;
            }
        }
        return count;
    }
}
