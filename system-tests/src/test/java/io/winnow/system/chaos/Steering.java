package io.winnow.system.chaos;

import io.winnow.cli.study.StudyApi;
import io.winnow.client.http.ApiClient;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.text.Sha256;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** Amends running studies and excludes their results, as their owners might while the farm is in trouble. */
final class Steering {
    private static final String BOUNDARY = "chaos";
    private static final int MOST_AMENDMENTS = 4;

    /** The version that each solver script reports, by the script's hash. */
    final Map<String, Integer> versions = new HashMap<>();

    /** The evaluations of each study that were excluded, as far as the coordinator has confirmed. */
    final Map<UUID, Set<Integer>> excluded = new HashMap<>();

    private final ApiClient client;
    private final Path folder;

    Steering(ApiClient client, Path folder) {
        this.client = client;
        this.folder = folder;
    }

    String script(String key, int version) {
        String script = "KEY=" + key + " HOME_='" + folder + "' VERSION=" + version + "\n" + Ledger.SOLVER;
        versions.put(Sha256.of(script), version);
        return script;
    }

    /** Gives it a new script while a run is in flight. One that is steered also gets a wider bound, and loses its best result. */
    void steer(Workload.Submitted study, StudySummary summary, List<Evaluation> history)
            throws IOException, InterruptedException {
        int next = summary.revision() + 1;
        if (next <= 1 + MOST_AMENDMENTS && history.stream().anyMatch(run -> run.state() == EvaluationState.RUNNING)) {
            String patch = study.steered()
                    ? "variables: [{name: a, lower: 0, upper: 1}, {name: b, lower: " + -next / 8.0 + ", upper: 1}]"
                    : "name: " + study.key() + "-" + next;
            String body = part("name=study", patch) + part("name=file; filename=solve.sh", script(study.key(), next))
                    + "--" + BOUNDARY + "--\r\n";
            client.upload(
                    "PATCH",
                    "/studies/" + study.id(),
                    Map.of("Content-Type", "multipart/form-data; boundary=" + BOUNDARY),
                    BodyPublishers.ofString(body),
                    JsonNode.class);
        }
        if (study.steered() && summary.best() != null && !excluded.containsKey(study.id())) {
            new StudyApi(client).change(study.id(), summary.best().evaluation(), "exclude");
            excluded.put(study.id(), Set.of(summary.best().evaluation()));
        }
    }

    private static String part(String disposition, String content) {
        return "--" + BOUNDARY + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + content + "\r\n";
    }
}
