package io.winnow.service.study;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.Outlook;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.StopReason;
import io.winnow.model.work.Outcome;
import io.winnow.model.work.Report;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutlooksTest {
    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestWorker worker = coordinator.worker("default", Map.of("low", 2, "high", 2));

    private void pass(Duration time) {
        coordinator.freeze(time);
        worker.heartbeat();
    }

    private TestRun run(TestStudy study, String fidelity, Duration time, double y) {
        TestRun run = study.queue(fidelity);
        TestAttempt attempt = worker.take(run);
        pass(time);
        attempt.succeed(y);
        return run;
    }

    private TestStudy afterTwoHours(String stop) {
        TestStudy study = coordinator.study("stop: " + stop);
        run(study, "high", ofHours(1), 2);
        run(study, "high", ofHours(1), 1);
        return study;
    }

    private static Outlook outlook(TestStudy study) {
        return study.summary().outlook();
    }

    private void assertEndsIn(TestStudy study, Duration time, StopReason rule) {
        Outlook.Finish finish = outlook(study).finish();
        assertThat(finish.rule()).isEqualTo(rule);
        Instant expected = coordinator.now().plus(time);
        assertThat(finish.time()).isBetween(expected.minusSeconds(1), expected);
    }

    @Test
    void usageCountsEveryAttemptThatEndedAndARunsTimeOnlySuccesses() {
        TestStudy study = coordinator.study();
        assertThat(study.summary().usage()).isEqualTo(Map.of("low", 0.0, "high", 0.0));
        TestRun twice = study.queue();
        TestAttempt first = worker.take(twice);
        pass(ofSeconds(20));
        first.handBack();
        TestAttempt second = worker.take(twice);
        pass(ofSeconds(100));
        second.succeed();
        TestAttempt failing = worker.take(study.queue());
        pass(ofSeconds(7));
        failing.failDesign();
        worker.take(study.queue());
        run(study, "low", ofSeconds(25), 1);

        assertThat(study.summary().usage()).isEqualTo(Map.of("low", 25.0, "high", 127.0));
        assertThat(outlook(study).costs())
                .isEqualTo(Map.of(
                        "low", new Outlook.Cost(1, 25.0, 1, 0.1, 0.25), "high", new Outlook.Cost(1, 100.0, 1, 1, 1.0)));
    }

    @Test
    void theWaitInASchedulersQueueDelaysTheFinishButIsNoUsage() {
        TestStudy study = coordinator.study("stop: {cost: 3}");
        for (int i = 0; i < 2; i++) {
            TestAttempt attempt = worker.take(study.queue());
            pass(ofHours(3));
            Report report = new Report(Outcome.SUCCEEDED, Map.of("y", 1.0), null, "", "/run").took(ofHours(1));
            worker.request("PUT", "/attempts/" + attempt.id() + "/report", report)
                    .ok();
        }

        assertThat(study.summary().usage()).containsEntry("high", 7200.0);
        assertEndsIn(study, ofHours(3), StopReason.COST);
    }

    @Test
    void costsThatAreFarFromTheCoreTimeAreWarnedOfUntilTheyAreAmended() {
        TestStudy study = coordinator.study("""
                fidelities: [{name: low, cost: 0.1, command: a}, {name: high, cost: 1, command: b, resources: {tasks: 5, cpusPerTask: 2}}]
                """);
        for (int i = 0; i < 3; i++) {
            assertThat(study.summary().warnings()).isEmpty();
            run(study, "low", ofSeconds(10), i);
            run(study, "high", ofSeconds(100), i);
        }
        assertThat(study.summary().warnings())
                .singleElement()
                .asString()
                .contains("0.01 times the core time", "costs say 0.1");

        amendLow(study, "a");
        assertThat(study.summary().warnings()).isEmpty();
        assertThat(outlook(study).costs().get("low").measuredRatio()).isEqualTo(0.01);

        amendLow(study, "another");
        assertThat(outlook(study).costs().get("low").measuredRatio()).isNull();
        assertThat(study.summary().usage()).containsEntry("low", 30.0);
    }

    private static void amendLow(TestStudy study, String command) {
        Map<String, Object> low = Map.of("name", "low", "cost", 0.02, "command", command);
        Map<String, Object> high =
                Map.of("name", "high", "cost", 1, "command", "b", "resources", Map.of("tasks", 5, "cpusPerTask", 2));
        study.request("PATCH", "", Map.of("fidelities", List.of(low, high))).ok();
    }

    @Test
    void theNearestRuleSetsTheFinishAtTheStudysOwnPace() {
        assertEndsIn(afterTwoHours("{cost: 10}"), ofHours(8), StopReason.COST);
        assertEndsIn(afterTwoHours("{cost: 10, highFidelityRuns: 5}"), ofHours(3), StopReason.HIGH_FIDELITY_RUNS);
        assertEndsIn(afterTwoHours("{cost: 10, time: 6h}"), ofHours(4), StopReason.TIME);
        assertEndsIn(coordinator.study("stop: {time: 6h}"), ofHours(6), StopReason.TIME);
    }

    @Test
    void aPlannedStudyEndsAboutWhenItWasSaidTo() {
        TestStudy study = coordinator.study("""
                fidelities: [{name: high, cost: 1, command: solve}]
                strategy: {name: random, batch: 2}
                stop: {iterations: 4}
                """);
        Outlook.Finish said = null;
        int next = 1;
        for (study.plan(); study.summary().state() == StudyState.RUNNING; study.plan()) {
            said = said == null ? outlook(study).finish() : said;
            List<TestAttempt> batch = List.of(worker.take(study.run(next++)), worker.take(study.run(next++)));
            pass(ofHours(1));
            batch.forEach(TestAttempt::succeed);
        }

        assertThat(said.rule()).isEqualTo(StopReason.ITERATIONS);
        assertThat(said.time()).isBetween(coordinator.now().minusSeconds(1), coordinator.now());
        assertThat(outlook(study).finish()).isNull();
        assertThat(outlook(study).finishUnknown()).isNull();
    }

    @Test
    void theSummaryStandsStillWhileARunIsOnTimeAndItsFinishNeverLiesInThePast() {
        TestStudy study = afterTwoHours("{cost: 3}");
        worker.take(study.queue());
        StudySummary before = study.summary();

        pass(ofMinutes(59));
        assertThat(study.summary()).isEqualTo(before);

        pass(ofMinutes(31));
        assertEndsIn(study, ofMinutes(30), StopReason.COST);
    }

    @Test
    void aFinishThatCannotBeToldSaysWhy() {
        TestStudy young = coordinator.study();
        run(young, "high", ofHours(1), 1);
        assertThat(outlook(young).finishUnknown()).isEqualTo("too few high runs have been timed");
        assertThat(outlook(afterTwoHours("{cost: 1e300}")).finishUnknown()).contains("ten years");

        TestStudy study = afterTwoHours("{cost: 10}");
        study.request("POST", "/pause", null).ok();
        assertThat(outlook(study).finish()).isNull();
        assertThat(outlook(study).finishUnknown()).isEqualTo("the study is paused");

        study.request("POST", "/resume", null).ok();
        worker.drain();
        assertThat(outlook(study).finishUnknown()).isEqualTo("no worker can run fidelity high");
    }

    @Test
    void theStallAndTheLastGainFollowTheToleranceAndExclusions() {
        TestStudy study = coordinator.study("""
                fidelities: [{name: high, cost: 1, command: solve}]
                strategy: {name: random, batch: 1}
                stop: {cost: 50, stall: 2, tolerance: 0.1}
                """);
        study.plan();
        double[] values = {3, 1, 0.99, 0.98};
        for (int i = 0; i < values.length; i++) {
            worker.take(study.run(i + 1)).succeed(values[i]);
            study.plan();
        }
        assertThat(study.summary().stopReason()).isEqualTo(StopReason.STALL);
        assertThat(study.summary().best().evaluation()).isEqualTo(4);
        assertThat(outlook(study).lastGain()).isEqualTo(new Outlook.LastGain(2, 2));

        assertThat(study.request("PATCH", "", Map.of("stop", Map.of("tolerance", -1)))
                        .body())
                .contains("must not be negative");
        study.request("PATCH", "", Map.of("stop", Map.of("tolerance", 0.015))).ok();
        assertThat(study.summary().state()).isEqualTo(StudyState.RUNNING);
        assertThat(outlook(study).lastGain()).isEqualTo(new Outlook.LastGain(4, 0));

        study.run(4).request("POST", "/exclude", null).ok();
        assertThat(outlook(study).lastGain().evaluation()).isEqualTo(2);
    }

    @Test
    void theExpectedGainIsVoidOnceTheBestResultIsExcluded() {
        TestStudy study = coordinator.study("""
                fidelities: [{name: high, cost: 1, command: solve}]
                strategy: {name: ei, initialHigh: 10}
                """);
        study.plan();
        for (int number = 1; number <= 10; number++) {
            worker.take(study.run(number)).succeed(number);
        }
        study.plan();
        assertThat(outlook(study).expectedGain()).isPositive();

        study.run(1).request("POST", "/exclude", null).ok();

        assertThat(outlook(study).expectedGain()).isNull();
    }
}
