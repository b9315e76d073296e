package io.winnow.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.winnow.client.http.ApiClient;
import io.winnow.client.http.Refusal;
import io.winnow.model.api.Role;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.system.harness.Api;
import io.winnow.system.harness.Child;
import io.winnow.system.harness.HandWorker;
import io.winnow.system.harness.SharedCoordinator;
import io.winnow.system.harness.Study;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(SharedCoordinator.class)
class SteeringIT {
    private final Api api;

    SteeringIT(Api api) {
        this.api = api;
    }

    private static Study random(int runs) {
        return new Study("true").stop("cost: " + runs).with("strategy: {name: random, batch: " + runs + "}");
    }

    private String state(UUID id, int number) throws Exception {
        return api.evaluation(id, number).get("state").asString();
    }

    /** Skips the jobs that a pause or a cancellation has made stale. */
    private static UUID claimNext(HandWorker worker) throws Exception {
        while (true) {
            try {
                return worker.claim(worker.next("high"));
            } catch (Refusal stale) {
                assertThat(stale.status()).isEqualTo(409);
            }
        }
    }

    @Test
    void aPausedStudyStartsNothingAndKeepsTheResultOfARunUnderWay() throws Exception {
        Study study = random(2);
        UUID id = api.submit(study);
        try (HandWorker worker = new HandWorker(api, study.pool())) {
            UUID underWay = worker.claim(worker.next("high"));
            Job published = worker.next("high");

            assertThat(api.expect(200, "POST", id, "/pause", "").get("state").asString())
                    .isEqualTo("paused");
            api.expect(200, "POST", id, "/pause", "");
            assertThatThrownBy(() -> worker.claim(published)).isInstanceOf(Refusal.class);
            assertThat(worker.heartbeat(underWay)).isEmpty();
            worker.succeed(underWay, 2);
            assertThat(api.summary(id).best().outputs()).containsEntry("y", 2.0);

            api.expect(200, "POST", id, "/resume", "");
            worker.succeed(claimNext(worker), 1);
        }
        assertThat(api.ended(id).cost()).isEqualTo(2);
        for (String change : List.of("/pause", "/resume", "/cancel")) {
            api.expect(409, "POST", id, change, "");
        }
    }

    @Test
    void cancellingStopsSolversKeepsALateResultAndIsFinal() throws Exception {
        Study study = random(3);
        UUID id = api.submit(study);
        try (HandWorker worker = new HandWorker(api, study.pool())) {
            UUID attempt = worker.claim(worker.next("high"));
            api.expect(409, "DELETE", id, "", "");

            api.expect(200, "POST", id, "/cancel", "");
            assertThat(worker.heartbeat(attempt)).containsExactly(attempt);
            worker.succeed(attempt, 5);
        }
        assertThat(api.history(id))
                .extracting(Evaluation::state)
                .containsExactly(EvaluationState.SUCCEEDED, EvaluationState.CANCELLED, EvaluationState.CANCELLED);
        assertThat(api.summary(id).state()).isEqualTo(StudyState.CANCELLED);
        api.expect(409, "POST", id, "/resume", "");
        api.expect(409, "POST", id, "/evaluations/2/retry", "");
        api.expect(409, "PATCH", id, "", "{'stop': {'cost': 9}}");

        api.expect(204, "DELETE", id, "", "");
        api.expect(404, "GET", id, "", "");
    }

    @Test
    void aFinishedStudyCarriesOnWithAHigherBudgetAndNeverGoesOverIt() throws Exception {
        Study study = random(2);
        UUID id = api.submit(study);
        try (HandWorker worker = new HandWorker(api, study.pool())) {
            worker.succeed(claimNext(worker), 3);
            worker.succeed(claimNext(worker), 2);
            api.ended(id);
            assertThat(api.expect(409, "PATCH", id, "", "{'stop': {'cost': 1.5}}")
                            .get("detail")
                            .asString())
                    .contains("stop.cost");
            assertThat(api.expect(400, "PATCH", id, "", "{'seed': 2}")
                            .at("/faults/0/place")
                            .asString())
                    .isEqualTo("seed");
            api.expect(409, "POST", id, "/observations", "{'variables': {'x': 0.5}}");
            assertThat(api.history(id)).hasSize(2);

            api.expect(200, "PATCH", id, "", "{'name': 'more', 'stop': {'cost': 3}}");
            worker.succeed(claimNext(worker), 1);
        }
        StudySummary summary = api.ended(id);
        assertThat(List.of(summary.name(), summary.cost(), summary.best().evaluation()))
                .containsExactly("more", 3.0, 3);
        assertThat(api.get(id, "/convergence?improvements=true").get("items").findValues("best"))
                .map(JsonNode::asDouble)
                .containsExactly(3.0, 2.0, 1.0);
    }

    @Test
    void moreTimeBringsBackTheRunsThatTheDeadlineCancelled() throws Exception {
        UUID id = api.submit(Study.external().stop("time: 2s"));
        api.ended(id);

        api.expect(200, "PATCH", id, "", "{'stop': {'time': '1h'}}");

        await().atMost(Child.PATIENCE)
                .untilAsserted(() ->
                        assertThat(api.history(id)).hasSize(9).allMatch(run -> run.state() == EvaluationState.QUEUED));
    }

    @Test
    void aRetriedEvaluationCostsOnceAndReopensItsStudy() throws Exception {
        Study study = random(2);
        UUID id = api.submit(study);
        try (HandWorker worker = new HandWorker(api, study.pool())) {
            worker.succeed(claimNext(worker), 3);
            UUID second = claimNext(worker);
            api.expect(409, "POST", id, "/evaluations/2/retry", "");
            api.expect(409, "POST", id, "/evaluations/2/result", "{'outputs': {'y': 0}}");

            api.expect(200, "POST", id, "/evaluations/2/cancel", "");
            assertThat(worker.heartbeat(second)).containsExactly(second);
            worker.fail(second, Outcome.STOPPED);
            api.ended(id);
            assertThat(state(id, 2)).isEqualTo("cancelled");

            api.expect(200, "POST", id, "/evaluations/2/retry", "");
            worker.succeed(claimNext(worker), 1);
        }
        assertThat(api.ended(id).cost()).isEqualTo(2);
        assertThat(api.evaluation(id, 2).get("attempts")).hasSize(2);
        api.expect(409, "POST", id, "/evaluations/1/retry", "");
        api.expect(409, "POST", id, "/evaluations/1/cancel", "");
        api.expect(404, "POST", id, "/evaluations/3/cancel", "");
    }

    @Test
    void aDesignOfOnesOwnIsRunAndAKnownResultIsFree() throws Exception {
        Study study = new Study("true").stop("cost: 5, iterations: 0").with("strategy: {name: random, batch: 1}");
        UUID id = api.submit(study);
        try (HandWorker worker = new HandWorker(api, study.pool())) {
            worker.succeed(claimNext(worker), 3);
            api.ended(id);

            String known = "{'variables': {'X': 0.25}, 'outputs': {'y': 2}}";
            assertThat(api.expect(201, "POST", id, "/observations", known)
                            .get("origin")
                            .asString())
                    .isEqualTo("known");
            assertThat(api.expect(201, "POST", id, "/observations", known)
                            .get("evaluation")
                            .asInt())
                    .isEqualTo(2);
            assertThat(api.summary(id).best().evaluation()).isEqualTo(2);
            JsonNode refusal = api.expect(
                    409,
                    "POST",
                    id,
                    "/observations",
                    "[{'variables': {'x': 0.9}}, {'variables': {'x': 0.25}, 'outputs': {'y': 7}}]");
            assertThat(refusal.get("detail").asString()).contains("[1].outputs.y", "evaluation 2");
            assertThat(api.expect(400, "POST", id, "/observations", "{'variables': {'x': 2}}")
                            .at("/faults/0/place")
                            .asString())
                    .isEqualTo("variables.x");
            assertThat(api.history(id)).hasSize(2);

            api.expect(201, "POST", id, "/observations", "{'variables': {'x': 0.75}}");
            UUID attempt = UUID.randomUUID();
            assertThat(worker.claim(attempt, worker.next("high")).variables()).containsEntry("x", 0.75);
            worker.succeed(attempt, 1);
        }
        assertThat(api.ended(id).cost()).isEqualTo(2);
    }

    @Test
    void aStudySaysWhyItWaitsAndItsQueueShowsIt() throws Exception {
        Study study = random(2).high("parallel: 1");
        UUID id = api.submit(study);
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(api.summary(id).waiting())
                        .containsExactly("no worker has a high slot in pool " + study.pool()));

        try (HandWorker worker = new HandWorker(api, study.pool())) {
            claimNext(worker);
            assertThat(api.summary(id).waiting()).containsExactly("fidelity high is at its limit of 1 in parallel");
            ApiClient viewer = api.as(Role.VIEWER, study.pool()).client();
            JsonNode queue = viewer.list("/queues", 0, JsonNode.class).get(0);
            assertThat(Stream.of("queued", "running", "slots")
                            .map(field -> queue.get(field).asInt()))
                    .containsExactly(1, 1, 9);
            assertThat(viewer.list("/attempts", 0, JsonNode.class))
                    .map(run -> run.get("studyName").asString())
                    .containsExactly("test");
        }
    }
}
