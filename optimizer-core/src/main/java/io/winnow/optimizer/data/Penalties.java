package io.winnow.optimizer.data;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Numbers;
import io.winnow.model.text.SolverNumbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The values with which a solver marks a design that it could not solve, such as 1e20, in a study that does not name them as
 * its sentinel. One such value would flatten all others in a model, so its run counts as failed.
 */
public final class Penalties {
    /** A round value that is this large, and so many times the size of all ordinary ones, is a penalty at first sight. */
    private static final double HUGE = 1e6;

    /** So is a bad value that comes twice to the last digit, and is so many times their size. */
    private static final double LARGE = 100;

    /** By output. */
    private final Map<String, Set<Double>> values = new TreeMap<>();

    Penalties(StudyDefinition study, List<FidelityRuns> fidelities) {
        for (String name : study.requiredOutputs()) {
            Output output = Output.of(study, name);
            for (int place = 0; place < fidelities.size(); place++) {
                if (study.fidelities().get(place).gives(name)) {
                    find(output, fidelities.get(place).successes());
                }
            }
        }
    }

    /** It goes down from the largest size for as long as the values look made up. */
    private void find(Output output, List<Evaluation> runs) {
        Map<Double, Integer> counts = new HashMap<>();
        runs.forEach(run -> counts.merge(output.of(run), 1, Integer::sum));
        List<Double> largestFirst = counts.keySet().stream()
                .sorted(Comparator.comparingDouble(value -> -Math.abs(value)))
                .toList();
        boolean round = true;
        boolean repeated = true;
        for (int i = 0; i + 2 < largestFirst.size() && (round || repeated); i++) {
            double value = largestFirst.get(i);
            double ratio = Math.abs(value / largestFirst.get(i + 1));
            round &= Math.abs(value) >= HUGE && isRound(value);
            repeated &= requireNonNull(counts.get(value)) > 1 && value > 0 && output.bound() == null;
            if ((round && ratio >= HUGE) || (repeated && ratio >= LARGE)) {
                largestFirst
                        .subList(0, i + 1)
                        .forEach(penalty -> values.computeIfAbsent(output.name(), name -> new TreeSet<>())
                                .add(output.sign() * penalty));
            }
        }
    }

    /** Whether it has at most three digits, also in single precision, or is the largest number of its type. */
    private static boolean isRound(double value) {
        double size = Math.abs(value);
        double threeDigits = new BigDecimal(size).round(new MathContext(3)).doubleValue();
        return DoubleStream.of(threeDigits, Float.MAX_VALUE, Double.MAX_VALUE, Integer.MAX_VALUE)
                .anyMatch(round -> Math.abs(size / round - 1) < 2e-6);
    }

    /** The same runs, with those that have a penalty among the failures. */
    FidelityRuns failing(Fidelity fidelity, FidelityRuns runs) {
        Map<Boolean, List<Evaluation>> split = runs.successes().stream()
                .collect(Collectors.partitioningBy(run -> values.entrySet().stream()
                        .anyMatch(found -> fidelity.gives(found.getKey())
                                && found.getValue().contains(run.outputs().get(found.getKey())))));
        return new FidelityRuns(
                requireNonNull(split.get(false)),
                Stream.concat(runs.failures().stream(), requireNonNull(split.get(true)).stream())
                        .toList(),
                runs.withdrawn());
    }

    /** A sentence for each value. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        values.forEach((output, found) -> found.forEach(value -> {
            String number =
                    Double.parseDouble(Numbers.of(value)) == value ? Numbers.of(value) : SolverNumbers.write(value);
            warnings.add("Some runs gave " + output + " = " + number
                    + ", which looks like the solver's mark for a failure, "
                    + "so the model takes them as failed. If it is, add 'sentinel: " + number + "' to the study.");
        }));
        return warnings;
    }
}
