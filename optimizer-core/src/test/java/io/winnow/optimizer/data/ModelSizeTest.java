package io.winnow.optimizer.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.Constraint;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.Trial;
import io.winnow.optimizer.numerics.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelSizeTest {
    private static StudyDefinition study(int variables, int constraints) {
        StudyDefinition plain = new Trial(variables, Trial.cost(100)).study();
        List<Constraint> bounds = IntStream.range(0, constraints)
                .<Constraint>mapToObj(i -> new Constraint.OnOutput("c" + i, null, 1.0))
                .toList();
        return new StudyDefinition(
                "large",
                plain.variables(),
                plain.objective(),
                bounds,
                plain.fidelities(),
                plain.strategy(),
                plain.stop(),
                1);
    }

    @Test
    void thereIsRoomForAWholeHistoryOfFewOutputsAndForTheInitialDesignOfTheMost() {
        assertThat(new ModelSize(study(100, 0)).mostRuns()).isGreaterThan(2400);
        assertThat(new ModelSize(study(10, 10)).mostRuns()).isGreaterThan(2000);
        assertThat(new ModelSize(study(100, 50)).mostRuns()).isGreaterThan(900);
    }

    @Test
    void theModelsOfManyOutputsHoldOnlyTheRunsThatThereIsRoomForAndShareTheirPoints() {
        StudyDefinition study = study(1, 50);
        Map<String, Double> outputs = new HashMap<>();
        study.requiredOutputs().forEach(name -> outputs.put(name, 0.5));
        List<Evaluation> history = IntStream.rangeClosed(1, 2000)
                .mapToObj(i -> new Evaluation(
                        i,
                        0,
                        i % 2 == 0 ? "low" : "high",
                        EvaluationState.SUCCEEDED,
                        Map.of("x0", i / 2000.0),
                        outputs,
                        null))
                .toList();

        TrainingSet data = new TrainingSet(study, history);

        assertThat(data.fidelities().stream()
                        .mapToInt(level -> level.samples().size())
                        .sum())
                .isBetween(800, new ModelSize(study).mostRuns());
        assertThat(data.compact()).isTrue();
        assertThat(data.of("c7").get(1).samples().points().get(0))
                .isSameAs(data.fidelities().get(1).samples().points().get(0));
    }

    @Test
    void sparsePointsAreAsFarApartAsWholeOnesToTheLastBit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            double share = trial / 99.0;
            double[] a = random.doubles(300)
                    .map(x -> random.nextDouble() < share ? x : 0)
                    .toArray();
            double[] b = random.doubles(300)
                    .map(x -> random.nextDouble() < share ? x : 0)
                    .toArray();

            assertThat(SparsePoint.of(a).distance(SparsePoint.of(b))).isEqualTo(Vectors.distance(a, b));
        }
    }
}
