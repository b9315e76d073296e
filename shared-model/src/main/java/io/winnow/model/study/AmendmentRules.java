package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Refuses the changes of a study that would make its stored results mean something else. */
public final class AmendmentRules {
    private static final String CLONE = "; clone the study to start another from its runs";

    private AmendmentRules() {}

    /** @throws InvalidStudyException with each such change, by its name */
    public static void check(StudyDefinition before, StudyDefinition after) {
        Checks checks = new Checks()
                .that(after.seed() == before.seed(), "seed", "cannot be changed" + CLONE)
                .that(
                        goals(after).equals(goals(before)),
                        "objectives",
                        "cannot be changed"
                                + (before.multiObjective()
                                        ? " but for their thresholds, as the runs so far were chosen and judged by them"
                                        : ", as the runs so far were chosen and judged by '"
                                                + before.objective().name() + "' and its goal")
                                + CLONE)
                .that(
                        after.imports().equals(before.imports()),
                        "import",
                        "cannot be changed, as its tables have been read; add another with 'winnow import'");
        for (Variable old : before.variables()) {
            Optional<Variable> now = after.variables().stream()
                    .filter(variable -> variable.name().equals(old.name()))
                    .findAny();
            checks.that(
                            now.isPresent(),
                            "variables",
                            "'" + old.name()
                                    + "' cannot be removed or renamed, as the results so far depend on it; give it equal bounds to hold it still")
                    .that(
                            now.orElse(old).type() == old.type(),
                            "variables",
                            "'" + old.name() + "' cannot change its type from " + Words.of(old.type()) + CLONE);
        }
        List<String> earlier = names(before);
        List<String> later = names(after);
        checks.that(
                        after.highest().name().equals(before.highest().name()),
                        "fidelities",
                        "'" + before.highest().name()
                                + "' must stay the highest fidelity, under that name, as its results are the truth"
                                + CLONE)
                .that(
                        earlier.stream()
                                .filter(later::contains)
                                .toList()
                                .equals(later.stream().filter(earlier::contains).toList()),
                        "fidelities",
                        "must keep their order: " + String.join(", ", earlier))
                .orThrow();
        requireSameResponseOrder(before, after);
        Map<String, Object> baseline = before.baseline();
        if (baseline == null
                || after.baseline() == null
                || !after.baseline().entrySet().containsAll(baseline.entrySet())) {
            Baseline.requireAllowed(after);
        }
    }

    /** Equalities come after bounds, so turning one into the other can swap the values of a driver that is read by position. */
    private static void requireSameResponseOrder(StudyDefinition before, StudyDefinition after) {
        Checks checks = new Checks();
        for (Fidelity now : after.fidelities()) {
            DakotaOptions options = DakotaOptions.of(now.wiring());
            if (now.wiring().protocol() != Wiring.Protocol.DAKOTA
                    || options.labeled()
                    || !options.responses().isEmpty()
                    || !names(before).contains(now.name())) {
                continue;
            }
            Fidelity old = before.fidelity(now.name());
            List<String> earlier = before.requiredOutputs(old);
            List<String> later = after.requiredOutputs(now);
            checks.that(
                    !old.wiring().equals(now.wiring())
                            || earlier.stream()
                                    .filter(later::contains)
                                    .toList()
                                    .equals(later.stream()
                                            .filter(earlier::contains)
                                            .toList()),
                    "constraints",
                    "would have the driver of '" + now.name() + "' read as " + String.join(", ", later)
                            + ", which is another order than before; list what it writes, as in 'dakota: {responses: ["
                            + String.join(", ", earlier) + "]}'");
        }
        checks.orThrow();
    }

    private static List<Objective> goals(StudyDefinition study) {
        return study.objectives().stream()
                .map(one -> new Objective(one.name(), one.goal()))
                .toList();
    }

    private static List<String> names(StudyDefinition study) {
        return study.fidelities().stream().map(Fidelity::name).toList();
    }

    /** The derived outputs that the fidelity keeps under another expression, or that it read from its solver before. */
    public static List<String> redefinedOutputs(Fidelity before, Fidelity after) {
        return after.wiring().outputs().stream()
                .filter(rule -> rule.derived()
                        && before.wiring().outputs().stream()
                                .anyMatch(old -> old.name().equalsIgnoreCase(rule.name())
                                        && !formula(old).equals(formula(rule))))
                .map(OutputRule::name)
                .toList();
    }

    private static String formula(OutputRule rule) {
        return requireNonNullElse(rule.expression(), "").replaceAll("\\s", "");
    }
}
