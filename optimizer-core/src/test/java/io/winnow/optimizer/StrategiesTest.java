package io.winnow.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.StopReason;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions.Name;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrategiesTest {
    private static Trial trial(Name name, Stop stop) {
        Trial trial = new Trial(2, stop);
        trial.strategy = trial.strategy.withName(name);
        return trial;
    }

    @ParameterizedTest
    @EnumSource(names = "RANDOM", mode = EnumSource.Mode.EXCLUDE)
    void eachFindsTheBottomOfABowl(Name name) {
        Trial trial = trial(name, new Stop(25.0, 1e-4, null, null, null, null));
        assertThat(trial.finish()).isEqualTo(StopReason.TARGET);
    }

    @ParameterizedTest
    @EnumSource(names = "RANDOM", mode = EnumSource.Mode.EXCLUDE)
    void eachWorksWithOneFidelity(Name name) {
        Trial trial = trial(name, new Stop(25.0, 1e-4, null, null, null, null));
        trial.fidelities = List.of(Trial.fidelity("high", 1));
        assertThat(trial.finish()).isEqualTo(StopReason.TARGET);
        assertThat(trial.batches.get(0).proposals()).hasSize(name == Name.FILTER_GEI_ASYNC ? 4 : 6);
        assertThat(trial.reasons().rho()).isNull();
    }

    @Test
    void randomSearchCoversTheBoxAtHighFidelityWhateverItFinds() {
        List<Trial> trials = List.of(trial(Name.RANDOM, Trial.cost(100)), trial(Name.RANDOM, Trial.cost(100)));
        trials.get(1).high = Trial::forrester;
        for (Trial trial : trials) {
            trial.strategy = trial.strategy.with("batch", "30");
            trial.finish();
        }

        assertThat(trials.get(0).batches)
                .extracting(batch -> batch.proposals().size())
                .containsExactly(30, 30, 30, 10);
        assertThat(trials.get(0).batches).isEqualTo(trials.get(1).batches);
        assertThat(trials.get(0).runs("high").stream()
                        .map(run -> List.of((int) (3 * (double) run.variables().get("x0")), (int)
                                (3 * (double) run.variables().get("x1"))))
                        .distinct())
                .hasSize(9);
    }

    @Test
    void withOneFidelityFilterGeiIsGei() {
        List<Trial> trials = List.of(trial(Name.FILTER_GEI, Trial.cost(14)), trial(Name.GEI, Trial.cost(14)));
        for (Trial trial : trials) {
            trial.fidelities = List.of(Trial.fidelity("high", 1));
            trial.finish();
        }
        assertThat(trials.get(0).history).isEqualTo(trials.get(1).history);
    }

    @ParameterizedTest
    @EnumSource(names = {"EI", "GEI"})
    void theUnfilteredStrategiesRunEachDesignAtBothFidelities(Name name) {
        Trial trial = trial(name, Trial.cost(50));
        trial.step();
        Map<String, Set<Map<String, Object>>> designs = trial.step().proposals().stream()
                .collect(Collectors.groupingBy(
                        Proposal::fidelity, Collectors.mapping(Proposal::variables, Collectors.toSet())));
        assertThat(designs.get("low")).isNotEmpty().isEqualTo(designs.get("high"));
    }

    @ParameterizedTest
    @EnumSource(names = {"VF_EI", "AUGMENTED_EI"})
    void theSerialStrategiesMakeOneRunAnIterationAndUseBothFidelities(Name name) {
        Trial trial = trial(name, Trial.iterations(15));
        trial.high = x -> Math.sin(9 * x[0]) * Math.cos(7 * x[1]) + Trial.bowl(x);
        trial.finish();
        List<Decision.Propose> batches = trial.batches.subList(1, 15);
        assertThat(batches).allMatch(batch -> batch.proposals().size() == 1);
        assertThat(batches)
                .extracting(batch -> batch.proposals().get(0).fidelity())
                .contains("low", "high");
    }

    @Test
    void augmentedEiLeavesALowFidelityThatIsNoCheaper() {
        Trial trial = trial(Name.AUGMENTED_EI, Trial.iterations(3));
        trial.fidelities = List.of(Trial.fidelity("low", 1), Trial.fidelity("high", 1));
        trial.high = x -> Math.sin(9 * x[0]) * Math.cos(7 * x[1]);
        trial.finish();
        assertThat(trial.runs("low")).allMatch(run -> run.iteration() == 0);
    }
}
