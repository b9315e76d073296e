package io.winnow.model.study;

import io.winnow.model.text.Json;
import io.winnow.model.text.Words;
import java.util.List;
import java.util.stream.Stream;

/** What is valid in a study, but is probably not what its author meant. */
public final class StudyWarnings {
    private StudyWarnings() {}

    /** A sentence for each. */
    public static List<String> of(StudyDefinition study) {
        return Stream.of(unusedOptions(study.strategy()), unguardedHistories(study), DakotaWarnings.of(study))
                .flatMap(List::stream)
                .toList();
    }

    public static List<String> unusedOptions(StrategyOptions options) {
        List<String> used = used(options.name());
        return Json.MAPPER.valueToTree(options).propertyNames().stream()
                .filter(key -> !key.equals("name") && !used.contains(key))
                .map(key -> "The option '" + key + "' has no effect on the strategy " + Words.of(options.name())
                        + ", which uses only " + String.join(", ", used) + ".")
                .toList();
    }

    private static List<String> used(StrategyOptions.Name strategy) {
        return switch (strategy) {
            case FILTER_GEI ->
                List.of("kernel", "initialHigh", "initialLow", "orders", "highRadius", "lowRadius", "scouts");
            // Its scouts keep these distances.
            case FILTER_GEI_ASYNC -> List.of("kernel", "initialHigh", "initialLow", "haste", "highRadius", "lowRadius");
            case GEI -> List.of("kernel", "initialHigh", "initialLow", "orders", "highRadius");
            case EI, VF_EI, AUGMENTED_EI -> List.of("kernel", "initialHigh", "initialLow");
            case RANDOM -> List.of("batch");
        };
    }

    /** The last row of a solver's history is a number however early the solver stopped. */
    private static List<String> unguardedHistories(StudyDefinition study) {
        List<String> fidelities = study.fidelities().stream()
                .filter(fidelity -> fidelity.wiring().accept().isEmpty()
                        && fidelity.wiring().outputs().stream().anyMatch(rule -> rule.column() != null))
                .map(Fidelity::name)
                .toList();
        return fidelities.isEmpty()
                ? List.of()
                : List.of(
                        "The last row of a table counts as the result at fidelity " + String.join(" and ", fidelities)
                                + ", even if the solver was cut off or did not converge. Say when a result counts, as in 'accept: [residual <= -7]'.");
    }
}
