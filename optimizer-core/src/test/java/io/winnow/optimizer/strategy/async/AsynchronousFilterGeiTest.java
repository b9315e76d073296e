package io.winnow.optimizer.strategy.async;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.history.StopReason;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.Objective;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.text.Json;
import io.winnow.optimizer.Decision;
import io.winnow.optimizer.Optimizer;
import io.winnow.optimizer.Proposal;
import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.Trial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AsynchronousFilterGeiTest {
    private static final Map<String, Integer> ROOMY = Map.of("low", 4, "high", 4);

    private static Trial trial(int dimension, Stop stop) {
        Trial trial = new Trial(dimension, stop);
        trial.strategy = StrategyOptions.DEFAULT.withName(StrategyOptions.Name.FILTER_GEI_ASYNC);
        return trial;
    }

    private static Decision ask(Trial trial, Map<String, Integer> free) {
        return Optimizer.of(trial.study()).next(trial.history, trial.reasons(), free);
    }

    /** Ends runs in an order drawn at random, and checks at each decision that it keeps to the free slots. */
    private static StopReason runOutOfOrder(Trial trial, Map<String, Integer> slots) {
        SplittableRandom random = new SplittableRandom(trial.seed);
        Map<Integer, Evaluation> withheld = new TreeMap<>();
        while (true) {
            Map<String, Integer> free = new HashMap<>(slots);
            withheld.values().forEach(run -> free.merge(run.fidelity(), -1, Integer::sum));
            Decision decision = ask(trial, free);
            if (decision instanceof Decision.Finish finish) {
                withheld.forEach(trial.history::set);
                return finish.reason();
            }
            if (decision instanceof Decision.Propose batch) {
                trial.batches.add(batch);
                for (Proposal proposal : batch.proposals()) {
                    assertThat(batch.reasons().candidates().isEmpty()
                                    || free.merge(proposal.fidelity(), -1, Integer::sum) >= 0)
                            .isTrue();
                    trial.add(batch.iteration(), proposal.fidelity(), proposal.variables());
                    withheld.put(trial.history.size() - 1, trial.history.get(trial.history.size() - 1));
                    trial.setState(trial.history.size() - 1, EvaluationState.RUNNING);
                }
            }
            assertThat(withheld).as("a study that goes on waits for something").isNotEmpty();
            int index = List.copyOf(withheld.keySet()).get(random.nextInt(withheld.size()));
            trial.history.set(index, withheld.remove(index));
        }
    }

    @Test
    void itStartsSmallAndGoesOnBeforeAnyHighFidelityResult() {
        Trial trial = trial(4, Trial.cost(40));
        trial.step();
        assertThat(List.of(trial.runs("high").size(), trial.runs("low").size())).containsExactly(1, 10);
        trial.setState(0, EvaluationState.RUNNING);

        List<Proposal> next = ((Decision.Propose) ask(trial, Map.of("low", 3))).proposals();

        assertThat(next)
                .hasSize(3)
                .allMatch(run -> run.fidelity().equals("low"))
                .doesNotHaveDuplicates();
    }

    @Test
    void oneHighFidelityResultIsEnoughToPlanOn() {
        Trial trial = trial(2, Trial.cost(40));
        trial.step();

        Reasons reasons = trial.step().reasons();

        assertThat(reasons.warnings()).isEmpty();
        assertThat(reasons.candidates()).isNotEmpty();
    }

    @Test
    void theLowFidelityGoesOnForAWhileWhenTheHighHasNoWorker() {
        Trial trial = trial(1, Trial.cost(30));
        trial.low = x -> Trial.forrester(x) / 2 + 10 * x[0];
        trial.step();
        trial.setState(0, EvaluationState.QUEUED);

        while (trial.next() instanceof Decision.Propose) {
            trial.step();
        }

        assertThat(trial.runs("low")).hasSizeBetween(8, 20);
    }

    @Test
    void itRecordsItsRuleWhatWasInFlightAndTheBestValueThen() {
        Trial trial = trial(2, Trial.cost(40));
        trial.goal = Objective.Goal.MAXIMIZE;
        trial.strategy = trial.strategy.with("initialHigh", "2");
        trial.step();
        trial.setState(0, EvaluationState.RUNNING);

        Reasons reasons = ((Decision.Propose) ask(trial, ROOMY)).reasons();

        assertThat(reasons.situation()).isEqualTo(new Reasons.Situation(trial.bestValue(), List.of(1)));
        assertThat(reasons.candidates()).isNotEmpty().allMatch(one -> one.rule() != null && one.gain() >= 0);
        assertThat(Json.MAPPER.readValue(Json.MAPPER.writeValueAsString(reasons), Reasons.class))
                .isEqualTo(reasons);
    }

    @Test
    void aLocalModelFindsTheTipOfACone() {
        Trial trial = trial(2, Trial.cost(40));
        trial.fidelities = List.of(new Fidelity("high", 1, "unused", null, null));
        trial.high = x -> Math.sqrt(Trial.bowl(x));

        trial.finish();

        assertThat(trial.bestValue()).isLessThan(2e-4);
        assertThat(trial.batches.stream().flatMap(batch -> batch.reasons().candidates().stream()))
                .anyMatch(one -> one.rule() == Reasons.Rule.REFINE);
    }

    @Test
    void itLeavesMostOfALargeFarmIdleOnASimpleProblem() {
        Trial trial = trial(1, Trial.cost(100));
        trial.step();
        trial.step();

        assertThat(((Decision.Propose) ask(trial, Map.of("low", 64, "high", 64))).proposals())
                .hasSizeBetween(1, 20);
    }

    @Test
    void itStopsPayingForALowFidelityThatDoesNotHelp() {
        Trial helpful = trial(3, Trial.cost(25));
        Trial useless = trial(3, Trial.cost(25));
        helpful.high = useless.high = x -> Math.sin(7 * x[0]) * Math.cos(5 * x[1]) + 3 * Trial.bowl(x);
        useless.low = x -> Math.sin(11 * x[2] + 4 * x[0]);

        helpful.finish();
        useless.finish();

        assertThat(useless.history.stream()
                        .skip(useless.history.size() - 10L)
                        .filter(run -> run.fidelity().equals("low")))
                .hasSizeLessThan(4);
        assertThat(useless.runs("low").size()).isLessThan(helpful.runs("low").size());
    }

    @Test
    void aTargetEndsItAtOnceAndABudgetOnlyAfterTheRunsInFlight() {
        for (Stop stop : List.of(new Stop(9.0, 5.0, null, null, null, null), Trial.highRuns(2))) {
            Trial trial = trial(1, stop);
            trial.strategy = trial.strategy.with("initialHigh", "2");
            trial.step();
            trial.setState(1, EvaluationState.RUNNING);

            assertThat(ask(trial, ROOMY))
                    .isEqualTo(stop.target() == null ? new Decision.Wait() : new Decision.Finish(StopReason.TARGET));
        }
    }

    @Test
    void withEarlierRunsAndABudgetOfOneItDoesWithoutTheLowFidelity() {
        Trial trial = trial(1, Trial.cost(1));
        for (double x : List.of(0.0, 0.5, 1.0)) {
            trial.history.add(new Evaluation(
                    trial.history.size() + 1,
                    0,
                    "high",
                    EvaluationState.SUCCEEDED,
                    Map.of("x0", x),
                    Map.of("y", x * x),
                    null,
                    Evaluation.Origin.KNOWN,
                    false));
        }

        assertThat(runOutOfOrder(trial, ROOMY)).isEqualTo(StopReason.COST);
        assertThat(trial.history).hasSize(4);
    }

    @Property(tries = 100, seed = "1")
    void inAnyOrderOfResultsItEndsWithinItsBudgetAndRepeatsNoDesign(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Trial trial = trial(1 + random.nextInt(3), Trial.cost(random.nextInt(1, 10)));
        trial.seed = seed;
        trial.strategy = trial.strategy.with("haste", Double.toString(random.nextInt(3) / 2.0));
        double crashing = random.nextDouble(-0.5, 0.5);
        trial.high = x -> x[0] < crashing ? Double.NaN : Trial.bowl(x);

        runOutOfOrder(trial, Map.of("low", random.nextInt(1, 6), "high", random.nextInt(1, 6)));

        assertThat(trial.spent()).isLessThanOrEqualTo(trial.stop.cost());
        assertThat(trial.history)
                .extracting(Evaluation::fidelity, Evaluation::variables)
                .doesNotHaveDuplicates();
    }
}
