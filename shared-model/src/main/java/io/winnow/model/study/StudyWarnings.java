package io.winnow.model.study;

import io.winnow.model.text.Json;
import io.winnow.model.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is valid in a study, but is probably not what its author meant. */
public final class StudyWarnings {
    private StudyWarnings() {}

    /** A sentence for each. */
    public static List<String> of(StudyDefinition study) {
        return of(study, List.of(study.strategy().name()));
    }

    /** For a study that is run with each of these strategies in place of its own. */
    public static List<String> of(StudyDefinition study, List<StrategyOptions.Name> strategies) {
        return Stream.of(
                        unusedOptions(keys(study.strategy()), strategies),
                        unguardedHistories(study),
                        loneThreshold(study),
                        barredBaseline(study),
                        DeclaredGradients.warnings(study),
                        DakotaWarnings.of(study))
                .flatMap(List::stream)
                .toList();
    }

    private static Collection<String> keys(StrategyOptions options) {
        return Json.MAPPER.valueToTree(options).propertyNames();
    }

    public static List<String> unusedOptions(StrategyOptions options) {
        return unusedOptions(keys(options), List.of(options.name()));
    }

    /** For the options that none of the strategies uses. */
    public static List<String> unusedOptions(Collection<String> keys, List<StrategyOptions.Name> strategies) {
        List<String> used = strategies.stream()
                .flatMap(name -> used(name).stream())
                .distinct()
                .toList();
        String names = strategies.stream().map(Words::of).collect(Collectors.joining(", "));
        String users =
                strategies.size() == 1 ? "strategy " + names + ", which uses" : "strategies " + names + ", which use";
        return keys.stream()
                .filter(key -> !key.equals("name") && !used.contains(key))
                .map(key -> "The option '" + key + "' has no effect on the " + users + " only "
                        + String.join(", ", used) + ".")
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

    private static List<String> loneThreshold(StudyDefinition study) {
        return study.multiObjective() || study.objective().threshold() == null
                ? List.of()
                : List.of("A threshold has no effect with one objective. 'stop.target' says what is good enough.");
    }

    private static List<String> barredBaseline(StudyDefinition study) {
        Map<String, Object> baseline = study.baseline();
        List<String> barriers = baseline == null ? List.of() : new Feasibility(study).barriers(baseline);
        return barriers.isEmpty()
                ? List.of()
                : List.of("The baseline breaks " + Words.list(barriers)
                        + ", so it is not run. Results are shown against it only if it is among the earlier runs.");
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
