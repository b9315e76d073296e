package io.winnow.system.chaos;

import io.winnow.cli.study.LocalStudy;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.http.ApiClient;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Keeps a few studies running, and remembers each result as it was first seen. */
final class Workload {
    private static final int AT_ONCE = 4;

    /** Every second study is steered, which changes what the optimizer chooses. The others only get new scripts. */
    record Submitted(String key, UUID id, StudyDefinition definition) {
        boolean steered() {
            return definition.seed() % 2 == 0;
        }
    }

    final Steering steering;

    final List<Submitted> studies = new ArrayList<>();
    final Map<String, Map<String, Double>> firstSeen = new HashMap<>();

    private final StudyApi api;
    private final Path folder;
    private final Set<UUID> ended = new HashSet<>();

    Workload(ApiClient client, Path folder) {
        this.api = new StudyApi(client);
        this.folder = folder;
        this.steering = new Steering(client, folder);
    }

    /** Returns whether all have ended. With no coordinator in reach it does nothing. */
    boolean tend(boolean submitMore) throws InterruptedException {
        try {
            for (Submitted study : studies) {
                if (!ended.contains(study.id())) {
                    look(study);
                }
            }
            while (submitMore && studies.size() - ended.size() < AT_ONCE) {
                submit(studies.size() + 1);
            }
        } catch (IOException e) {
            return false;
        }
        return ended.size() == studies.size();
    }

    private void look(Submitted study) throws IOException, InterruptedException {
        StudySummary summary = api.summary(study.id());
        List<Evaluation> history = api.evaluations(study.id(), 0);
        if (summary.state() != StudyState.RUNNING) {
            ended.add(study.id());
        }
        for (Evaluation run : history) {
            if (run.state() == EvaluationState.SUCCEEDED) {
                firstSeen.putIfAbsent(study.key() + " " + run.evaluation(), run.outputs());
            }
        }
        if (summary.state() == StudyState.RUNNING) {
            steering.steer(study, summary, history);
        }
    }

    private void submit(int seed) throws IOException, InterruptedException {
        String key = "study" + seed;
        Path home = Files.createDirectories(folder.resolve(key));
        Files.writeString(home.resolve("solve.sh"), steering.script(key, 1));
        LocalStudy study = LocalStudy.load(
                Files.writeString(home.resolve("study.yaml"), """
                name: %s
                variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: 0, upper: 1}]
                objectives: [{name: y}]
                fidelities:
                  - {name: low, cost: 0.1, command: sh solve.sh}
                  - {name: high, cost: 1, command: sh solve.sh, parallel: 4}
                stop: {cost: 12}
                seed: %d
                strategy: %s
                """.formatted(
                        key,
                        seed,
                        System.getProperty("chaos.strategy", seed % 4 == 0 ? "filter-gei-async" : "filter-gei"))),
                Set.of());
        studies.add(new Submitted(key, api.submit(study, key).id(), study.definition()));
    }
}
