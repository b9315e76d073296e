package io.winnow.system.workers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.text.Json;
import io.winnow.model.work.Broker;
import io.winnow.model.work.Job;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.HandWorker;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Studies from {@code submit} to their end, on a real worker process. */
@ExtendWith(SharedCoordinator.class)
class SolversIT {
    private final Api api;

    @TempDir
    Path folder;

    SolversIT(Api api) {
        this.api = api;
    }

    private Child worker(Study study, String slots) throws IOException {
        return Child.winnow(folder, api.environment(), "worker", "--pool", study.pool(), "--slots", slots);
    }

    private StudySummary run(Study study, String slots, int exit) throws Exception {
        try (Child worker = worker(study, slots);
                Child submit = Child.winnow(
                        folder,
                        api.environment(),
                        "submit",
                        study.writeTo(folder.resolve("study")),
                        "--wait",
                        "--json")) {
            return submit.ends(exit).json(StudySummary.class);
        }
    }

    @Test
    @Tag("smoke")
    void filesTravelWithTheirRunBitAndTheTokenDoesNot() throws Exception {
        Path study = Files.createDirectories(folder.resolve("study/empty")).getParent();
        byte[] mesh = new byte[3_000_000];
        new Random(1).nextBytes(mesh);
        Files.write(study.resolve("mesh \"1\";%+.bin"), mesh);
        Files.writeString(study.resolve(".env"), "hidden");
        Files.writeString(
                        study.resolve("solve.sh"),
                        "#!/bin/sh\nset -e\ntest -d empty\ntest ! -e .env\ntest -z \"$WINNOW_TOKEN\"\ncmp mesh* '"
                                + study + "'/mesh*\n" + Study.FORRESTER + "echo converged\n")
                .toFile()
                .setExecutable(true);

        StudySummary summary = run(new Study("./solve.sh"), "low=1,high=1", 0);

        assertThat(api.history(summary.id())).hasSize(9).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(api.evaluation(summary.id(), 1).findValuesAsString("log")).containsExactly("converged\n");
        try (Child status = Child.winnow(folder, api.environment(), "status", summary.id(), "--json")) {
            assertThat(status.ends(0).json(StudySummary.class)).isEqualTo(summary);
        }
    }

    @Test
    void aCrashAHangAndNanEachFailOnlyTheirOwnEvaluation() throws Exception {
        String solver = """
                case $WINNOW_EVALUATION in
                    1) echo 'negative volume' >&2; exit 1 ;;
                    2) sleep 600 ;;
                    3) echo '{"y": NaN}' > results.json; exit ;;
                esac
                """ + Study.FORRESTER;

        StudySummary summary = run(new Study(solver).high("timeout: 3s").stop("cost: 10"), "low=2,high=2", 0);

        List<Evaluation> history = api.history(summary.id());
        assertThat(history.subList(0, 3))
                .extracting(Evaluation::failure)
                .containsExactly(
                        "exit 1: negative volume",
                        "timed out after 3s",
                        "results.json, line 1: y is 'NaN', not a finite number");
        assertThat(history.subList(3, history.size())).allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
        assertThat(summary.stopReason()).isEqualTo(StopReason.COST);
        assertThat(summary.cost()).isBetween(9.0, 10.0);
        assertThat(summary.best()).isNotNull();
    }

    @Test
    void aSolverThatNeverWorksStopsTheStudyWithItsError() throws Exception {
        String solver = "[ $WINNOW_FIDELITY = low ] || { echo 'no mesh'; exit 4; }\n" + Study.FORRESTER;

        StudySummary summary = run(new Study(solver).stop("cost: 500"), "low=2,high=2", 1);

        assertThat(summary.stopReason()).isEqualTo(StopReason.FAILURES);
        assertThat(summary.error()).contains("'high'", "exit 4: no mesh");
        assertThat(summary.evaluations().get("high")).isBetween(10, 12);
    }

    @Test
    void theHistoryDoesNotDependOnTheOrderOfResults() throws Exception {
        Study steady = new Study(Study.FORRESTER).stop("iterations: 3");
        Study shuffled = new Study("sleep 0.$((WINNOW_EVALUATION * 7 % 5))\n" + Study.FORRESTER).stop("iterations: 3");

        assertThat(api.history(run(shuffled, "low=6,high=3", 0).id()))
                .isEqualTo(api.history(run(steady, "low=1,high=1", 0).id()));
    }

    @Test
    void aWorkerNeverRunsMoreThanItsSlotsAndOutlivesGarbageOnItsQueue() throws Exception {
        Path lock = folder.resolve("lock");
        Study study = new Study("mkdir '" + lock + "'$WINNOW_FIDELITY || exit 1; sleep 0.2; rmdir '" + lock
                + "'$WINNOW_FIDELITY\n" + Study.FORRESTER);
        try (HandWorker vandal = new HandWorker(api, study.pool())) {
            String queue = Broker.queue(study.pool(), "high");
            Broker.declare(vandal.channel(), queue);
            for (String garbage : List.of(
                    "", "null", "{}", "\u0000", Json.MAPPER.writeValueAsString(new Job(UUID.randomUUID(), 1, 1)))) {
                vandal.channel().basicPublish("", queue, null, garbage.getBytes(UTF_8));
            }
        }

        assertThat(api.history(run(study, "low=1,high=1", 0).id()))
                .allMatch(run -> run.state() == EvaluationState.SUCCEEDED);
    }

    @Test
    void aWorkerThatIsKilledTakesItsSolversWithIt() throws Exception {
        Child.require(Child.linux(), "Linux");
        Study study = new Study("setsid sleep 600 & sleep 600 & touch '" + folder + "/started'; wait");
        api.submit(study);
        try (Child worker = worker(study, "high=1")) {
            await().atMost(Child.PATIENCE).until(() -> Files.exists(folder.resolve("started")));

            worker.signal("KILL");

            await().until(worker::family, List::isEmpty);
        }
    }

    @Test
    void aWorkerWithAWrongTokenSaysSoAndEnds() throws Exception {
        try (Child worker =
                Child.winnow(folder, new Api(api.url(), "wrong").environment(), "worker", "--slots", "high=1")) {
            assertThat(worker.ends(1).err()).hasLineCount(1).contains("token");
        }
    }
}
