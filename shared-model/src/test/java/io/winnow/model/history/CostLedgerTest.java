package io.winnow.model.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation.Origin;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostLedgerTest {
    private static StudyDefinition study(String stop) {
        return StudyReader.read(("""
                name: ledger
                variables: [{name: x, lower: 0, upper: 1}]
                objectives: [{name: y, goal: minimize}]
                fidelities: [{name: low, cost: 0.1, command: solve}, {name: high, cost: 1, command: solve}]
                """ + "stop: " + stop).getBytes(UTF_8));
    }

    private static Evaluation run(String fidelity, EvaluationState state) {
        return new Evaluation(1, 0, fidelity, state, Map.of("x", 0.5), Map.of(), null);
    }

    @Test
    void aBudgetCanBeSpentToTheLastDigitAndNoFurther() {
        CostLedger ledger = new CostLedger(study("{cost: 3}"), Map.of("low", 29));

        assertThat(ledger.plus("low").cost()).isEqualByComparingTo("3");
        assertThat(ledger.plus("low").withinCost()).isTrue();
        assertThat(ledger.plus("low", "low").withinCost()).isFalse();
        assertThat(ledger.cost()).isEqualByComparingTo("2.9");
    }

    @Test
    void onlyTheHighestFidelityCountsAgainstItsLimitOfRuns() {
        CostLedger ledger = new CostLedger(study("{highFidelityRuns: 2}"), Map.of("low", 50, "high", 1));

        assertThat(ledger.plus("high", "low").withinHighFidelityRuns()).isTrue();
        assertThat(ledger.plus("high", "high").withinHighFidelityRuns()).isFalse();
    }

    @Test
    void aLimitThatIsNotSetIsNeverPassed() {
        CostLedger ledger = new CostLedger(study("{iterations: 1}"), Map.of("high", 1_000_000));

        assertThat(ledger.withinCost()).isTrue();
        assertThat(ledger.withinHighFidelityRuns()).isTrue();
    }

    @Test
    void aHistoryIsChargedForItsPendingAndFailedRunsToo() {
        List<Evaluation> history = List.of(
                run("low", EvaluationState.QUEUED),
                run("high", EvaluationState.FAILED),
                run("high", EvaluationState.CANCELLED));

        assertThat(CostLedger.of(study("{cost: 3}"), history).cost()).isEqualByComparingTo("1.1");
    }

    @ParameterizedTest
    @CsvSource({
        "PROPOSED, QUEUED, false, true",
        "REQUESTED, QUEUED, false, true",
        "PROPOSED, ABANDONED, true, true",
        "PROPOSED, CANCELLED, true, true",
        "PROPOSED, CANCELLED, false, false",
        "KNOWN, SUCCEEDED, false, false",
        "KNOWN, FAILED, false, false"
    })
    void onlyKnownResultsAndRunsCancelledBeforeAStartAreFree(
            Origin origin, EvaluationState state, boolean started, boolean charged) {
        assertThat(CostLedger.charges(origin, state, started)).isEqualTo(charged);
    }
}
