package io.winnow.service.study;

import io.winnow.model.api.StudySummary;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Reasons;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;

@Component
public class Summaries {
    private final Evaluations evaluations;
    private final Iterations iterations;
    private final WaitReasons waitReasons;
    private final BestDesigns bestDesigns;
    private final Baselines baselines;
    private final Outlooks outlooks;
    private final LostGradients lostGradients;

    Summaries(
            Evaluations evaluations,
            Iterations iterations,
            WaitReasons waitReasons,
            BestDesigns bestDesigns,
            Baselines baselines,
            Outlooks outlooks,
            LostGradients lostGradients) {
        this.lostGradients = lostGradients;
        this.baselines = baselines;
        this.outlooks = outlooks;
        this.bestDesigns = bestDesigns;
        this.evaluations = evaluations;
        this.iterations = iterations;
        this.waitReasons = waitReasons;
    }

    public StudySummary of(StudyRow study) {
        StudyDefinition definition = study.definition();
        Map<String, Integer> started = new LinkedHashMap<>();
        definition.fidelities().forEach(fidelity -> started.put(fidelity.name(), 0));
        evaluations.started(study.id()).forEach(count -> started.put(count.fidelity(), (int) count.count()));
        BestDesigns.BestOrNearest found = bestDesigns.of(study, definition);
        Reasons latest = latestReasons(study);
        return study.summary(
                started,
                found,
                baselines.of(study, definition).orElse(null),
                outlooks.of(study, definition, found, latest.expectedGain()),
                Stream.concat(lostGradients.warnings(study.id()).stream(), latest.warnings().stream())
                        .toList(),
                study.running() ? waitReasons.of(study) : List.of());
    }

    private Reasons latestReasons(StudyRow study) {
        try {
            return iterations.latestReasons(study).orElseGet(() -> Reasons.withoutModel(List.of()));
        } catch (JacksonException e) {
            // The summary is where a study's trouble shows, so it must not share that trouble.
            return Reasons.withoutModel(List.of("The latest iteration cannot be read."));
        }
    }
}
