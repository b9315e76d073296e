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
        return Stream.of(unusedOptions(study.strategy())).flatMap(List::stream).toList();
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
}
