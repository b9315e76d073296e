package io.winnow.service.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.StudySummary;
import io.winnow.model.work.Job;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestWorker;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** A worker takes the published jobs strictly in their order, as from a broker. Each study is known by a letter. */
class FairShareTest {
    private record Run(String study, TestAttempt attempt) {}

    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final Map<UUID, String> letters = new HashMap<>();
    private final Map<String, String> routes = new HashMap<>();
    private final Deque<Run> running = new ArrayDeque<>();
    private TestWorker worker;
    private int delivered;

    private void farm(int slots) {
        worker = coordinator.worker("default", Map.of("high", slots));
    }

    private void submit(String letter, int runs) {
        submit(letter, runs, "ann", 0, "");
    }

    private void submit(String letter, int runs, String owner, int priority, String fidelityKeys) {
        coordinator.freeze(Duration.ofMillis(1));
        String token = coordinator
                .request("POST", "/tokens", Map.of("name", owner, "role", "submitter"))
                .as(JsonNode.class)
                .get("token")
                .asString();
        Map<String, Object> definition = new Yaml().load("""
                name: test
                variables: [{name: x, lower: 0, upper: 1000}]
                objectives: [{name: y}]
                fidelities: [{name: high, cost: 1, command: solve, %s}]
                stop: {cost: 1000}
                priority: %d""".formatted(fidelityKeys, priority));
        UUID id = coordinator
                .request(token, "POST", "/studies", definition)
                .as(StudySummary.class)
                .id();
        letters.put(id, letter);
        routes.put(letter, "/studies/" + id);
        for (int x = 0; x < runs; x++) {
            request(letter, "POST", "/observations", Map.of("fidelity", "high", "variables", Map.of("x", x)));
        }
        coordinator.publish();
    }

    private Response request(String letter, String method, String route, Object body) {
        return coordinator.request(method, routes.get(letter) + route, body).ok();
    }

    /** Fills a slot, and returns the letter of the study that got it. */
    private String take() {
        List<Job> jobs = coordinator.publish();
        while (true) {
            assertThat(delivered).as("a job is left in the queue").isLessThan(jobs.size());
            Job job = jobs.get(delivered++);
            TestAttempt attempt = worker.attempt();
            if (attempt.claim(job).status() == 200) {
                running.add(new Run(letters.get(job.study()), attempt));
                return letters.get(job.study());
            }
        }
    }

    /** As a real worker does, it claims its next job before its report has arrived. */
    private String replace(Run ended) {
        coordinator.pass(Duration.ofSeconds(2));
        String next = take();
        running.remove(ended);
        ended.attempt().succeed();
        return next;
    }

    /** The studies that get the next slots, if runs end in the order of their starts. */
    private String next(int slots) {
        StringBuilder order = new StringBuilder();
        for (int i = 0; i < slots; i++) {
            order.append(replace(running.getFirst()));
        }
        return order.toString();
    }

    private List<String> waiting(String letter) {
        return request(letter, "GET", "", null).as(StudySummary.class).waiting();
    }

    @Test
    void aNewcomerGetsTheNextSlotThoughThirtyJobsAreInTheBroker() {
        farm(2);
        submit("A", 32);
        assertThat(take() + take()).isEqualTo("AA");
        assertThat(coordinator.publish()).hasSize(delivered + 30);

        submit("B", 3);

        assertThat(take()).isEqualTo("B");
    }

    @Test
    void studiesTakeTurnsAtOneSlot() {
        farm(1);
        submit("A", 6);
        take();
        submit("B", 3);
        submit("C", 2);

        assertThat(next(10)).isEqualTo("BCABCABAAA");
    }

    @Test
    void aStudyOfBriefRunsKeepsItsSlotBesideOneOfLongRuns() {
        farm(2);
        submit("A", 4);
        submit("B", 5);
        assertThat(take() + take()).isEqualTo("AB");

        for (int i = 0; i < 4; i++) {
            assertThat(replace(running.getLast())).isEqualTo("B");
        }
        assertThat(replace(running.getLast())).isEqualTo("A");
    }

    @Test
    void higherPriorityGoesFirstAndTheOthersSaySo() {
        farm(1);
        submit("A", 3);
        take();
        submit("L", 1, "bob", -1, "");
        submit("H", 3, "ann", 5, "");

        assertThat(waiting("A"))
                .containsExactly("studies of higher priority go first for the high slots in pool default");
        assertThat(waiting("H")).containsExactly("other studies hold every high slot in pool default");
        assertThat(next(3)).isEqualTo("HHH");
        assertThat(waiting("A")).containsExactly("other studies hold every high slot in pool default");
        assertThat(next(3)).isEqualTo("AAL");
    }

    @Test
    void anAmendedPriorityReordersTheJobsThatAreInTheBroker() {
        farm(1);
        submit("A", 5);
        submit("B", 5);
        assertThat(take() + next(1)).isEqualTo("AB");

        request("B", "PATCH", "", Map.of("priority", 1));
        assertThat(take() + take()).isEqualTo("BB");

        request("A", "PATCH", "", Map.of("priority", 2));
        assertThat(take() + take()).isEqualTo("AA");
    }

    @Test
    void ownersShareEquallyHoweverManyStudiesTheyHave() {
        farm(6);
        for (String letter : List.of("A", "B", "C")) {
            submit(letter, 4);
        }
        submit("z", 6, "bob", 0, "");

        assertThat(List.of(take(), take(), take(), take(), take(), take()))
                .containsExactlyInAnyOrder("A", "B", "C", "z", "z", "z");
    }

    @Test
    void anOwnerGainsNothingAtOneSlotByManySmallStudies() {
        farm(1);
        submit("z", 4, "bob", 0, "");
        take();
        for (String letter : List.of("A", "B", "C")) {
            submit(letter, 1);
        }

        assertThat(next(6)).isEqualTo("AzBzCz");
    }

    @Test
    @Tag("slow")
    void lowerPrioritiesTakeTurnsAtEveryTenthStart() {
        farm(1);
        submit("H", 20, "ann", 1000, "");
        take();
        submit("L", 2, "ann", -1, "");
        submit("M", 2);

        assertThat(next(20)).isEqualTo("HHHHHHHHHL" + "HHHHHHHHHM");
    }

    @Test
    @Tag("slow")
    void longRunsOfLowPriorityDoNotFillTheFarmByAgeing() {
        farm(2);
        submit("H", 22, "ann", 1, "");
        take();
        take();
        submit("L", 2);
        assertThat(next(10)).isEqualTo("HHHHHHHHHL");
        replace(running.getFirst());

        for (int i = 0; i < 10; i++) {
            assertThat(replace(running.getLast())).isEqualTo("H");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noSlotIsKeptForAHigherPriorityThatCannotUseIt(boolean paused) {
        farm(3);
        submit("H", 3, "ann", 1, paused ? "" : "parallel: 1");
        submit("L", 3);
        assertThat(take()).isEqualTo("H");
        if (paused) {
            request("H", "POST", "/pause", null);
        }

        assertThat(take() + take()).isEqualTo("LL");
    }

    @Test
    void aWorkerWithTooLittleTimeForTheHigherPriorityGetsToTheLower() {
        farm(1);
        submit("H", 34, "ann", 1, "timeout: 1h");
        submit("L", 1, "ann", 0, "timeout: 1m");

        int refusals = 0;
        for (int status = 0; status != 200 && refusals <= 2; ) {
            status = worker.attempt()
                    .claim(coordinator.publish().get(delivered++), Duration.ofMinutes(5))
                    .status();
            if (status == 412) {
                refusals++;
                coordinator.pass(Duration.ofMillis(600));
            }
        }

        assertThat(refusals).isBetween(1, 2);
        assertThat(request("L", "GET", "", null).as(StudySummary.class).evaluations())
                .containsEntry("high", 1);
    }

    @Test
    void nothingIsWithdrawnWhileThereAreSlotsForAll() {
        farm(4);
        submit("A", 3);
        submit("H", 1, "ann", 1, "");

        assertThat(coordinator.publish()).hasSize(4);
    }

    @Test
    void aWithdrawnJobIsNotTakenForALostOneAndALostOneIsPublishedAgain() {
        farm(1);
        submit("A", 3);
        take();
        submit("B", 1);
        coordinator.pass(Duration.ofSeconds(3));
        Outbox outbox = coordinator.bean(Outbox.class);
        int published = coordinator.publish().size();

        assertThat(outbox.unmarkIfLost("winnow.default.high", coordinator.now(), 3))
                .isZero();
        delivered = published;
        assertThat(outbox.unmarkIfLost("winnow.default.high", coordinator.now(), 0))
                .isEqualTo(3);
        assertThat(next(3)).isEqualTo("BAA");
    }
}
