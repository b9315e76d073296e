package io.winnow.model.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.history.Evaluation;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rules that span the parts of a study. They take plain values, so that a file's reader can apply them even when
 * a part is itself wrong.
 */
final class StudyRules {
    static final int MAX_VARIABLES = 100;
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_OBJECTIVES = 6;
    private static final int MAX_FIDELITIES = 4;
    private static final int MAX_CONSTRAINTS = 50;

    private final Checks checks = new Checks();

    StudyRules labels(String name, String pool) {
        checks.that(
                        Text.isLine(name, MAX_NAME_LENGTH),
                        "name",
                        "must be one line of 1 to " + MAX_NAME_LENGTH + " characters")
                .queueName("pool", pool);
        return this;
    }

    /** @param entries for each entry under variables, its name or those of its members */
    StudyRules names(List<List<String>> entries, List<String> objectives, List<String> fidelities) {
        List<String> variables = entries.stream().flatMap(List::stream).toList();
        checks.that(
                        !variables.isEmpty() && variables.size() <= MAX_VARIABLES,
                        "variables",
                        "must list 1 to " + MAX_VARIABLES + " variables, not " + variables.size())
                .that(
                        !objectives.isEmpty() && objectives.size() <= MAX_OBJECTIVES,
                        "objectives",
                        "must list 1 to " + MAX_OBJECTIVES + " objectives, not " + objectives.size())
                .that(
                        !fidelities.isEmpty() && fidelities.size() <= MAX_FIDELITIES,
                        "fidelities",
                        "must list 1 to " + MAX_FIDELITIES + " fidelities, cheapest first, not " + fidelities.size());
        Map<String, String> columns = new HashMap<>();
        Evaluation.COLUMNS.forEach(column -> columns.put(column, "a column of the history"));
        for (int i = 0; i < entries.size(); i++) {
            for (String name : entries.get(i)) {
                claim("variables[" + i + "]", name, columns);
            }
        }
        unique("objectives", objectives, columns);
        unique("fidelities", fidelities, new HashMap<>());
        return this;
    }

    private void unique(String list, List<String> names, Map<String, String> taken) {
        for (int i = 0; i < names.size(); i++) {
            claim(list + "[" + i + "]", names.get(i), taken);
        }
    }

    private void claim(String place, String name, Map<String, String> taken) {
        String first = taken.putIfAbsent(name.toLowerCase(Locale.ROOT), place);
        checks.that(
                first == null,
                place + ".name",
                "'" + name + "' is already the name of " + first + " (names must differ by more than case)");
    }

    StudyRules variables(List<Variable> variables, List<String> arrays, List<Objective> objectives) {
        checks.that(
                variables.isEmpty() || !variables.stream().allMatch(Variable::held),
                "variables",
                "are all held still, which leaves nothing to optimize");
        List<String> names = variables.stream().map(Variable::name).toList();
        for (String array : arrays) {
            checks.that(
                            !VariableArrays.members(array, names).isEmpty(),
                            "arrays",
                            "'" + array + "' has no member " + VariableArrays.member(array, 1) + " among the variables")
                    .that(
                            Stream.of(
                                            names.stream(),
                                            objectives.stream().map(Objective::name),
                                            Evaluation.COLUMNS.stream())
                                    .flatMap(taken -> taken)
                                    .noneMatch(array::equalsIgnoreCase),
                            "variables",
                            "the array '" + array
                                    + "' has the name of a variable, an objective or a column of the history");
        }
        return this;
    }

    /** Comparisons are written so that NaN, which stands for a cost that could not be read, passes. */
    StudyRules costs(List<Double> costs, @Nullable Double budget) {
        for (int i = 1; i < costs.size(); i++) {
            checks.that(
                    !(costs.get(i) < costs.get(i - 1)),
                    "fidelities[" + i + "].cost",
                    "is below the cost before it; list the cheapest fidelity first and the most accurate last");
        }
        if (budget != null && budget > 0 && !costs.isEmpty()) {
            double highest = costs.get(costs.size() - 1);
            checks.that(
                    !(budget < highest),
                    "stop.cost",
                    budget + " does not pay for one run of the highest fidelity, which costs " + highest);
        }
        return this;
    }

    StudyRules files(@Nullable List<String> patterns) {
        checks.patterns("files", requireNonNullElse(patterns, List.of()), "the study file's folder");
        return this;
    }

    StudyRules wiring(List<Variable> variables, List<String> arrays, List<Fidelity> fidelities) {
        for (int i = 0; i < fidelities.size(); i++) {
            String place = "fidelities[" + i + "].";
            Wiring wiring = fidelities.get(i).wiring();
            Map<String, String> taken = new HashMap<>();
            Evaluation.COLUMNS.forEach(column -> taken.put(column, "a column of the history"));
            variables.forEach(variable -> taken.put(variable.name().toLowerCase(Locale.ROOT), "a variable"));
            arrays.forEach(array -> taken.put(array.toLowerCase(Locale.ROOT), "an array"));
            unique(
                    place + "outputs",
                    wiring.outputs().stream().map(OutputRule::name).toList(),
                    new HashMap<>(taken));
            for (String name : wiring.constants().keySet()) {
                String first = taken.putIfAbsent(name.toLowerCase(Locale.ROOT), "a constant");
                checks.that(first == null, place + "constants." + name, "is already the name of " + first);
            }
            Fidelity fidelity = fidelities.get(i);
            checks.parses("fidelities[" + i + "]", () -> new ResultRules(fidelity, List.of()).check(variables));
        }
        return this;
    }

    /** It needs the other parts to be sound, so it passes if any is not. */
    StudyRules responses(List<Variable> variables, List<String> required, List<Fidelity> fidelities) {
        List<String> names = variables.stream().map(Variable::name).toList();
        boolean sound = faults().isEmpty();
        for (int i = 0; sound && i < fidelities.size(); i++) {
            Fidelity fidelity = fidelities.get(i);
            if (fidelity.wiring().protocol() == Wiring.Protocol.DAKOTA) {
                checks.parses("fidelities[" + i + "]", () -> new DakotaResponses(fidelity, required, names).check());
            }
        }
        return this;
    }

    /** It needs the other parts to be sound, so it passes if any is not. */
    StudyRules gradients(List<Variable> variables, List<String> required, List<Fidelity> fidelities) {
        boolean sound = faults().isEmpty();
        for (int i = 0; sound && i < fidelities.size(); i++) {
            DeclaredGradients.check(checks, "fidelities[" + i + "].gradients", fidelities.get(i), variables, required);
        }
        return this;
    }

    StudyRules imports(List<ImportSource> sources, List<Fidelity> fidelities) {
        List<String> names = fidelities.stream().map(Fidelity::name).toList();
        for (int i = 0; i < sources.size(); i++) {
            String fidelity = sources.get(i).fidelity();
            checks.that(
                    fidelity == null || names.contains(fidelity),
                    "import[" + i + "].fidelity",
                    "must be one of " + String.join(", ", names));
        }
        return this;
    }

    /** The paper's rivals take only the paper's kind of study. */
    StudyRules strategy(StrategyOptions strategy, List<Objective> objectives, List<Fidelity> fidelities) {
        boolean general = Set.of(
                        StrategyOptions.Name.FILTER_GEI,
                        StrategyOptions.Name.FILTER_GEI_ASYNC,
                        StrategyOptions.Name.RANDOM)
                .contains(strategy.name());
        BiConsumer<Boolean, String> limit = (kept, words) -> checks.that(
                general || kept,
                "strategy",
                Words.of(strategy.name()) + " " + words + "; use filter-gei or filter-gei-async");
        limit.accept(fidelities.size() <= 2, "takes at most two fidelities");
        limit.accept(objectives.size() <= 1, "takes only one objective");
        limit.accept(
                fidelities.stream().allMatch(fidelity -> fidelity.lacks().isEmpty()),
                "takes no fidelity that lacks an output");
        return this;
    }

    StudyRules stop(Stop stop, List<Objective> objectives) {
        checks.that(
                stop.target() == null || objectives.size() <= 1,
                "stop.target",
                "has no meaning with several objectives; to say which designs are of interest, give each objective a"
                        + " threshold, as in {name: "
                        + objectives.stream().map(Objective::name).findFirst().orElse("") + ", threshold: 1}");
        return this;
    }

    StudyRules lacks(List<String> required, List<Fidelity> fidelities) {
        for (int i = 0; i < fidelities.size(); i++) {
            Fidelity fidelity = fidelities.get(i);
            String place = "fidelities[" + i + "].lacks";
            if (i == fidelities.size() - 1) {
                checks.that(
                        fidelity.lacks().isEmpty(),
                        place,
                        "is not for the highest fidelity, which must give every output");
                break;
            }
            for (String name : fidelity.lacks()) {
                checks.that(
                        required.stream().anyMatch(name::equalsIgnoreCase),
                        place,
                        "'" + Text.printable(name) + "' is no objective and has no constraint; "
                                + Words.hint(name, required));
            }
            LackedOutputs lacked = new LackedOutputs(fidelity);
            for (String name : required) {
                checks.that(
                        !fidelity.gives(name) || !lacked.contains(name),
                        place,
                        "must also name '" + name + "', which is derived from an output that it names");
            }
            checks.that(
                    required.isEmpty() || required.stream().anyMatch(fidelity::gives),
                    place,
                    "names every output, which leaves the fidelity nothing to tell; take the fidelity out");
        }
        return this;
    }

    StudyRules constraints(List<Constraint> constraints, List<Variable> variables, List<Objective> objectives) {
        checks.that(
                constraints.size() <= MAX_CONSTRAINTS,
                "constraints",
                "may list at most " + MAX_CONSTRAINTS + " constraints, not " + constraints.size());
        Map<String, String> taken = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Evaluation.COLUMNS.forEach(column -> taken.put(column, "is a column of the history"));
        variables.forEach(
                variable -> taken.put(variable.name(), "is a variable; change its range, or write an expression"));
        objectives.forEach(objective -> taken.put(
                objective.name(),
                objectives.size() == 1
                        ? "is the objective; stop.target says what is good enough"
                        : "is an objective; give it a threshold"));
        for (int i = 0; i < Math.min(constraints.size(), MAX_CONSTRAINTS); i++) {
            String place = "constraints[" + i + "]";
            if (constraints.get(i) instanceof Constraint.OnOutput limit) {
                String clash = taken.putIfAbsent(
                        limit.name(), "is already bounded by " + place + "; give lower and upper in one entry");
                checks.that(clash == null, place + ".name", "'" + limit.name() + "' " + clash);
            } else if (constraints.get(i) instanceof Constraint.OnInputs rule) {
                checks.parses(
                        place, () -> LinearEquality.of(Inequality.parse(rule.expression(), variables), variables));
            }
        }
        return this;
    }

    /** It takes a search, so it is for a study that comes in and not for one that is stored. */
    StudyRules satisfiable(List<Constraint> constraints, List<Variable> variables) {
        AllowedRegion region = new AllowedRegion(variables, faults().isEmpty() ? constraints : List.of());
        for (Constraint broken : region.whole() ? List.<Constraint>of() : region.broken(region.find())) {
            AllowedRegion alone = new AllowedRegion(variables, List.of(broken));
            String others = constraints.stream()
                    .filter(other -> other instanceof Constraint.OnInputs && !other.equals(broken))
                    .map(other -> "'" + other + "'")
                    .collect(Collectors.joining(", "));
            checks.that(
                    false,
                    "constraints[" + constraints.indexOf(broken) + "]",
                    "no design within the variables' ranges was found to meet '" + broken + "'"
                            + (alone.broken(alone.find()).isEmpty() ? " together with " + others : ""));
            return this;
        }
        checks.that(
                region.plane().rank() == 0
                        || region.plane().rank()
                                < variables.stream()
                                        .filter(variable -> !variable.held())
                                        .count(),
                "constraints",
                "have equalities that settle every variable, which leaves nothing to optimize");
        return this;
    }

    List<Fault> faults() {
        return checks.faults();
    }

    void orThrow() {
        checks.orThrow();
    }
}
