package io.winnow.service.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.winnow.model.api.AmendmentResult;
import io.winnow.model.api.StudyState;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Assignment;
import io.winnow.model.work.Job;
import io.winnow.model.work.Outcome;
import io.winnow.service.Response;
import io.winnow.service.TestAttempt;
import io.winnow.service.TestCoordinator;
import io.winnow.service.TestRun;
import io.winnow.service.TestStudy;
import io.winnow.service.TestWorker;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class AmendmentsTest {
    private static final String MENDED =
            "fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, command: mended}]";

    private final TestCoordinator coordinator = TestCoordinator.fresh();
    private final TestStudy study = coordinator.study();
    private final TestWorker worker = coordinator.worker();

    private Response amend(String... keys) {
        return study.request("PATCH", "", new Yaml().<Map<String, Object>>load(String.join("\n", keys)));
    }

    private TestRun result(Map<String, Double> outputs) {
        TestRun run = study.queue();
        worker.take(run).report(Outcome.SUCCEEDED, outputs, null).ok();
        return run;
    }

    private TestRun failure() {
        TestRun run = study.queue();
        worker.take(run).failDesign();
        return run;
    }

    @Test
    void eachChangeIsARevisionAndARepeatIsNone() {
        AmendmentResult first = amend("variables: [{name: x, lower: 0, upper: 2000}]", "priority: 3")
                .as(AmendmentResult.class);
        AmendmentResult again = amend("priority: 3").as(AmendmentResult.class);

        assertThat(first.changes()).containsExactly("variables.x.upper: from 1000.0 to 2000.0", "priority: added as 3");
        assertThat(again.changes()).isEmpty();
        assertThat(again.summary().revision()).isEqualTo(2);
        assertThat(study.request("GET", "/definition?revision=1", null).body()).contains("1000.0");
    }

    @Test
    void aDryRunSaysAllAndChangesNothing() {
        TestRun failed = failure();

        AmendmentResult result = study.request(
                        "PATCH",
                        "?dryRun=true",
                        new Yaml().<Map<String, Object>>load(MENDED + "\nearlierRuns: retry-failed"))
                .as(AmendmentResult.class);

        assertThat(result.effects()).contains("Failures that are run again: evaluation 1.");
        assertThat(result.summary().revision()).isEqualTo(1);
        assertThat(failed.state()).isEqualTo(EvaluationState.FAILED);
        assertThat(study.request("GET", "/activity", null).body()).doesNotContain("amend");
    }

    @Test
    void aRunOutsideNewBoundsCannotBeTheBestAndOneThatIsQueuedThereIsCancelled() {
        TestRun queued = study.queue();
        result(Map.of("y", -5.0));
        result(Map.of("y", 7.0));

        amend("variables: [{name: x, lower: 2.5, upper: 9}]").ok();

        assertThat(study.summary().best().evaluation()).isEqualTo(3);
        assertThat(queued.state()).isEqualTo(EvaluationState.CANCELLED);
        assertThat(queued.request("POST", "/retry", null).body()).contains("the range of x");
        amend("variables: [{name: x, lower: 0, upper: 9}]").ok();
        assertThat(study.summary().best().evaluation()).isEqualTo(2);
    }

    @Test
    void aNewConstraintJudgesStoredOutputsAndIsRefusedWhereTheyLackIt() {
        result(Map.of("y", 1.0, "Stress", 300.0));
        result(Map.of("y", 2.0, "Stress", 200.0));

        assertThat(amend("constraints: [{name: mass, upper: 1}]").body())
                .contains("'mass' is not among the outputs of evaluation 1");
        amend("constraints: [{name: margin, lower: 0}]", "outputs: [{name: margin, expression: 250 - stress}]")
                .ok();

        assertThat(study.summary().best().outputs()).containsEntry("y", 2.0).containsEntry("margin", 50.0);
        assertThat(amend("outputs: [{name: margin, expression: 350 - stress}]").body())
                .contains("'margin' cannot get another expression");
    }

    @Test
    void aNewAcceptRuleExcludesTheResultsThatBreakIt() {
        TestRun unconverged = result(Map.of("y", 1.0, "residual", -2.0));
        result(Map.of("y", 2.0, "residual", -9.0));

        amend("accept: [residual <= -7]").ok();

        assertThat(study.summary().best().evaluation()).isEqualTo(2);
        assertThat(unconverged.request("POST", "/include", null).body()).contains("residual <= -7");
    }

    @Test
    void aNewVariableNeedsItsValueSoFar() {
        TestRun run = result(Map.of("y", 1.0));
        String variables =
                "variables: [{name: x, lower: 0, upper: 1000}, {name: n, count: 2, type: integer, lower: 1, upper: 9}]";

        assertThat(amend(variables).body()).contains("earlierValues.n_1");
        amend(variables, "earlierValues: {n: 4, n_2: 5}").ok();

        assertThat(run.evaluation().variables()).isEqualTo(Map.of("x", 1.0, "n_1", 4L, "n_2", 5L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        objectives: [{name: y, goal: maximize}]                                    | objectives
        variables: [{name: z, lower: 0, upper: 1}]                                 | 'x' cannot be removed or renamed
        variables: [{name: x, values: [a, b]}]                                     | 'x' cannot change its type
        fidelities: [{name: low, cost: 0.1, command: a}]                           | 'high' must stay the highest
        fidelities: [{name: high, cost: 1, command: solve}]                        | 'low' cannot be removed or renamed
        import: [more.csv]                                                         | winnow import
        {stop: {cost: 99}, earlierRuns: forget}                                    | earlierRuns
        """)
    void aChangeOfMeaningIsRefusedByName(String patch, String message) {
        study.queue("low");

        Response refusal = amend(patch);

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.body()).contains(message);
        assertThat(study.summary().revision()).isEqualTo(1);
    }

    @Test
    void aRetryUsesTheNewestSolver() {
        TestRun run = failure();
        amend(MENDED).ok();
        assertThat(run.evaluation().revision()).isEqualTo(1);

        run.request("POST", "/retry", null).ok();

        assertThat(worker.claim(run).as(Assignment.class).fidelity().command()).isEqualTo("mended");
        assertThat(run.evaluation().revision()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"keep, false, FAILED, false", "retry-failed, false, QUEUED, false", "exclude, true, FAILED, true"})
    void theChoiceHoldsForEndedRunsAndForThoseInFlightAtTheChangedFidelityAlone(
            String choice, boolean resultsOut, EvaluationState failures, boolean failuresOut) {
        TestRun low = study.queue("low");
        coordinator.worker("default", Map.of("low", 1)).take(low).succeed();
        List<TestRun> results = List.of(result(Map.of("y", 1.0)), study.queue());
        List<TestRun> failed = List.of(failure(), study.queue());
        TestAttempt good = worker.take(results.get(1));
        TestAttempt bad = worker.take(failed.get(1));

        amend(MENDED, "earlierRuns: " + choice).ok();
        good.succeed();
        bad.failDesign();

        assertThat(low.evaluation().excluded()).isFalse();
        assertThat(results)
                .map(TestRun::evaluation)
                .extracting(Evaluation::state, Evaluation::excluded, Evaluation::revision)
                .containsOnly(tuple(EvaluationState.SUCCEEDED, resultsOut, 1));
        assertThat(failed)
                .map(TestRun::evaluation)
                .extracting(Evaluation::state, Evaluation::excluded)
                .containsOnly(tuple(failures, failuresOut));
    }

    @Test
    void aRunInFlightIsKeptThoughItLacksAnOutputThatIsNowNeeded() {
        TestRun run = study.queue();
        TestAttempt attempt = worker.take(run);
        amend(MENDED, "constraints: [{name: mass, upper: 1}]").ok();

        attempt.succeed(4);

        assertThat(run.evaluation().outputs()).containsEntry("y", 4.0);
        assertThat(run.evaluation().excluded()).isTrue();
    }

    @Test
    void aQueuedRunThatComesToNeedANewerWorkerIsKeptFromAnOlderOne() {
        TestWorker older = coordinator.worker("default", Map.of("high", 1), Set.of(), null);
        TestRun run = study.queue();
        Job published = run.job();

        amend("accept: [residual <= -7]").ok();

        assertThat(older.attempt().claim(published).status()).isNotEqualTo(200);
        assertThat(run.attempts()).isEmpty();
    }

    @Test
    void queuedRunsFollowTheStudyToAnotherPool() {
        TestRun run = study.queue();
        Job old = run.job();

        amend("pool: other").ok();

        assertThat(worker.attempt().claim(old).status()).isNotEqualTo(200);
        assertThat(coordinator.worker("other", Map.of("high", 1)).claim(run).status())
                .isEqualTo(200);
    }

    @Test
    void aFinishedStudyCarriesOnWhenItsBestIsNoLongerFeasible() {
        amend("stop: {target: 0}").ok();
        result(Map.of("y", -1.0, "g", 5.0));
        study.plan();

        assertThat(amend("priority: 1").as(AmendmentResult.class).summary().state())
                .isEqualTo(StudyState.COMPLETED);
        assertThat(amend("constraints: [{name: g, upper: 4}]")
                        .as(AmendmentResult.class)
                        .summary()
                        .state())
                .isEqualTo(StudyState.RUNNING);
    }

    @Test
    void costsCannotRiseSoFarThatTheBudgetIsPassed() {
        Stream.of("high", "high").forEach(study::queue);

        assertThat(amend("fidelities: [{name: low, cost: 1, command: solve}, {name: high, cost: 600, command: solve}]")
                        .status())
                .isEqualTo(409);
    }
}
