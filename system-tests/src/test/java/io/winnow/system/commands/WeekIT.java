package io.winnow.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.text.Json;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.SharedCoordinator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A study that is not right on its first day, and is put right by the commands. */
@ExtendWith(SharedCoordinator.class)
class WeekIT {
    /** Saved as an editor on Windows might. The least of y is at x = 1.5, and the load is x. */
    private static final String STUDY = """
            \uFEFFname: week
            variables: [{name: x, lower: 0, upper: 1}]
            objectives: [{name: y}]
            constraints: [{name: load, upper: 1.8}]
            fidelities:
              - {name: low, cost: 0.1, command: ./coarse.sh}
              - {name: high, cost: 1, command: ./fine.sh}
            strategy: {initialHigh: 5, initialLow: 6}
            stop: {iterations: 1, target: 0.1}
            pool: %s
            """.replace("\n", "\r\n");

    private static final String SOLVER = """
            LC_ALL=C awk -v x="$WINNOW_VAR_x" 'BEGIN { printf "y = %%.17g\\nload = %%.17g\\n", (x - 1.5) ^ 2 + %s, x }' > results.txt
            echo "$WINNOW_FIDELITY $WINNOW_VAR_x" >> '%s'
            """;
    private static final String BUG = "LC_ALL=C awk -v x=\"$WINNOW_VAR_x\" 'BEGIN { exit (x < 0.4) }' || exit 3\n";

    private final Api api;
    private final String pool = "p" + UUID.randomUUID();

    @TempDir
    Path folder;

    WeekIT(Api api) {
        this.api = api;
    }

    private Child start(Object... arguments) throws IOException {
        return Child.winnow(folder, api.environment(), arguments);
    }

    private String winnow(int exit, Object... arguments) throws Exception {
        try (Child command = start(arguments)) {
            return command.ends(exit).out() + command.err();
        }
    }

    private void edit(String file, String before, String after) throws IOException {
        Path path = folder.resolve("wing").resolve(file);
        assertThat(path).content().contains(before);
        Files.writeString(path, Files.readString(path).replace(before, after));
    }

    private void layOut(Path ledger) throws IOException {
        Path wing = folder.resolve("wing");
        Files.createDirectories(wing.resolve("out"));
        Files.writeString(wing.resolve("study.yaml"), STUDY.formatted(pool));
        String slip = "mkdir '%s' && printf 'y = -27\\nload = 0\\n' > results.txt && exit\n"
                .formatted(folder.resolve("slipped"));
        Files.writeString(wing.resolve("coarse.sh"), "#!/bin/sh\n" + SOLVER.formatted(0.2, ledger));
        Files.writeString(wing.resolve("fine.sh"), "#!/bin/sh\n" + BUG + slip + SOLVER.formatted(0, ledger));
        for (String script : List.of("coarse.sh", "fine.sh")) {
            assertThat(wing.resolve(script).toFile().setExecutable(true)).isTrue();
        }
    }

    @Test
    void aWrongResultABoundALimitAndAScriptArePutRightAndTheStudyIsCloned() throws Exception {
        Path ledger = folder.resolve("ledger");
        layOut(ledger);
        UUID id = Json.MAPPER
                .readValue(winnow(0, "submit", "wing/study.yaml", "--json"), StudySummary.class)
                .id();
        int wrong;
        List<Integer> failed;
        StudySummary end;
        try (Child worker = start("worker", "--pool", pool, "--slots", "high=2,low=2", "--work", "work")) {
            StudySummary misled = api.ended(id);
            assertThat(misled.stopReason()).isEqualTo(StopReason.TARGET);
            assertThat(misled.best().outputs()).containsEntry("y", -27.0);
            wrong = misled.best().evaluation();

            assertThat(winnow(0, "exclude", id, wrong)).contains("evaluation " + wrong + " high succeeded (excluded)");
            assertThat(api.ended(id).stopReason()).isEqualTo(StopReason.ITERATIONS);

            // What the commands write into the folder is no part of the solver.
            winnow(0, "export", id, "-o", "wing/history.csv");
            winnow(0, "export", id, "-o", "wing/all.json");
            winnow(0, "report", id, "-o", "wing/report.html");
            edit("study.yaml", "upper: 1}", "upper: 2}");
            edit("study.yaml", "iterations: 1", "iterations: 40");
            assertThat(winnow(0, "amend", id, "wing/study.yaml"))
                    .contains("Revision 2 changes:", "variables.x.upper: from 1.0 to 2.0", "The study carries on.")
                    .doesNotContain("files:", "solver");
            assertThat(api.ended(id).stopReason()).isEqualTo(StopReason.TARGET);

            edit("study.yaml", "upper: 1.8", "upper: 1.2");
            assertThat(winnow(0, "amend", id, "wing/study.yaml")).contains("constraints.load.upper: from 1.8 to 1.2");
            api.ended(id);

            failed = api.history(id).stream()
                    .filter(run -> run.state() == EvaluationState.FAILED)
                    .map(Evaluation::evaluation)
                    .toList();
            edit("fine.sh", BUG, "");
            assertThat(winnow(0, "amend", id, "wing/study.yaml", "--dry-run"))
                    .contains("Revision 4 would change:", "at fidelity high.", "give --earlier-runs retry-failed");
            assertThat(winnow(0, "amend", id, "wing/study.yaml", "--earlier-runs", "retry-failed"))
                    .contains("Revision 4 changes:", "files: fine.sh", "Failures that are run again");
            end = api.ended(id);
            assertThat(worker.alive()).isTrue();
        }

        List<Evaluation> history = api.history(id);
        assertThat(end.stopReason()).isEqualTo(StopReason.TARGET);
        assertThat((double) end.best().variables().get("x")).isBetween(1.18, 1.2);
        assertThat(history)
                .filteredOn(run -> failed.contains(run.evaluation()))
                .isNotEmpty()
                .allMatch(run -> run.state() == EvaluationState.SUCCEEDED && run.revision() == 4);
        long valid = history.stream()
                .filter(run -> run.state() == EvaluationState.SUCCEEDED && !run.excluded())
                .count();
        assertThat(Files.readAllLines(ledger)).doesNotHaveDuplicates().hasSize((int) valid);

        assertThat(winnow(0, "correct", id, wrong, "Y=2.7")).contains("y=2.7", "load=0", "It is still excluded");
        assertThat(winnow(0, "status", id)).contains("revision 4\n", "excluded evaluation " + wrong + "\n");
        assertThat(winnow(0, "activity", id))
                .containsSubsequence(
                        "exclude evaluation " + wrong,
                        "amend  (revision 2)",
                        "variables.x.upper",
                        "amend  (revision 3)",
                        "constraints.load.upper",
                        "amend  (revision 4)",
                        "files: fine.sh",
                        "correct evaluation " + wrong,
                        "y=-27.0");

        edit("study.yaml", "upper: 2}", "upper: 2}, {name: twist, lower: 0, upper: 1}");
        assertThat(winnow(2, "amend", id, "wing/study.yaml")).contains("--earlier-value twist=VALUE: is missing");

        cloneHasTheSameRuns(id, end);
    }

    private void cloneHasTheSameRuns(UUID id, StudySummary end) throws Exception {
        assertThat(winnow(2, "clone", id, "wing")).contains("is not an empty folder");
        winnow(0, "clone", id, "copy");
        assertThat(winnow(0, "validate", "copy/study.yaml")).contains("is valid", "kept as excluded");
        assertThat(folder.resolve("copy/study.yaml")).content().contains("{name: load, upper: 1.2}");
        assertThat(folder.resolve("copy/fine.sh"))
                .isExecutable()
                .hasSameBinaryContentAs(folder.resolve("wing/fine.sh"));
        assertThat(folder.resolve("copy/out")).isEmptyDirectory();

        UUID copy = Json.MAPPER
                .readValue(winnow(0, "submit", "copy/study.yaml", "--json"), StudySummary.class)
                .id();

        assertThat(api.summary(copy).best().outputs()).isEqualTo(end.best().outputs());
        assertThat(api.history(copy))
                .filteredOn(run -> run.origin() == Evaluation.Origin.KNOWN)
                .usingRecursiveFieldByFieldElementComparatorOnFields("fidelity", "variables", "outputs", "excluded")
                .containsExactlyElementsOf(api.history(id).stream()
                        .filter(run -> run.state() == EvaluationState.SUCCEEDED)
                        .toList());
    }
}
