package io.winnow.model.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.winnow.model.PublicApi;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study as its file gives it.
 *
 * @param fidelities cheapest first; the last is the truth
 * @param files patterns of the files that travel to workers; the study file's whole folder when null
 * @param imports tables of earlier runs
 * @param arrays the names that stand for all their members, which are among the variables as name_1, name_2 and so on
 * @param priority a higher one gets a free slot first
 * @param baseline today's design, which is run first. It may be given by arrays, and without the held variables
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@PublicApi
public record StudyDefinition(
        String name,
        List<Variable> variables,
        List<Objective> objectives,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Constraint> constraints,
        List<Fidelity> fidelities,
        StrategyOptions strategy,
        Stop stop,
        long seed,
        String pool,
        @Nullable List<String> files,

        @JsonProperty("import") @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<ImportSource> imports,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> arrays,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        int priority,

        @Nullable Map<String, Object> baseline) {
    public static final long DEFAULT_SEED = 1;
    public static final String DEFAULT_POOL = "default";

    public StudyDefinition {
        variables = List.copyOf(variables);
        objectives = List.copyOf(objectives);
        constraints = constraints == null ? List.of() : List.copyOf(constraints);
        fidelities = List.copyOf(fidelities);
        files = files == null ? null : List.copyOf(files);
        imports = imports == null ? List.of() : List.copyOf(imports);
        arrays = arrays == null ? List.of() : List.copyOf(arrays);
        new StudyRules()
                .labels(name, pool)
                .names(
                        variables.stream()
                                .map(variable -> List.of(variable.name()))
                                .toList(),
                        objectives.stream().map(Objective::name).toList(),
                        fidelities.stream().map(Fidelity::name).toList())
                .costs(fidelities.stream().map(Fidelity::cost).toList(), stop.cost())
                .files(files)
                .variables(variables, arrays, objectives)
                .wiring(variables, arrays, fidelities)
                .imports(imports, fidelities)
                .strategy(strategy, objectives, fidelities)
                .stop(stop, objectives)
                .lacks(requiredOutputs(objectives, constraints), fidelities)
                .constraints(constraints, variables, objectives)
                .responses(variables, requiredOutputs(objectives, constraints), fidelities)
                .gradients(variables, requiredOutputs(objectives, constraints), fidelities)
                .orThrow();
        baseline = baseline == null ? null : Baseline.of(baseline, variables, arrays);
    }

    /** One with no baseline. */
    public StudyDefinition(
            String name,
            List<Variable> variables,
            List<Objective> objectives,
            List<Constraint> constraints,
            List<Fidelity> fidelities,
            StrategyOptions strategy,
            Stop stop,
            long seed,
            String pool,
            @Nullable List<String> files,
            List<ImportSource> imports,
            List<String> arrays,
            int priority) {
        this(
                name,
                variables,
                objectives,
                constraints,
                fidelities,
                strategy,
                stop,
                seed,
                pool,
                files,
                imports,
                arrays,
                priority,
                null);
    }

    /** One with no arrays, at the usual priority. */
    public StudyDefinition(
            String name,
            List<Variable> variables,
            List<Objective> objectives,
            List<Constraint> constraints,
            List<Fidelity> fidelities,
            StrategyOptions strategy,
            Stop stop,
            long seed,
            String pool,
            @Nullable List<String> files,
            List<ImportSource> imports) {
        this(
                name,
                variables,
                objectives,
                constraints,
                fidelities,
                strategy,
                stop,
                seed,
                pool,
                files,
                imports,
                List.of(),
                0);
    }

    /** One with no files and no imports, in the default pool. */
    public StudyDefinition(
            String name,
            List<Variable> variables,
            Objective objective,
            List<Constraint> constraints,
            List<Fidelity> fidelities,
            StrategyOptions strategy,
            Stop stop,
            long seed) {
        this(
                name,
                variables,
                List.of(objective),
                constraints,
                fidelities,
                strategy,
                stop,
                seed,
                DEFAULT_POOL,
                null,
                List.of());
    }

    public StudyDefinition with(String otherName, Stop otherStop) {
        return new StudyDefinition(
                otherName,
                variables,
                objectives,
                constraints,
                fidelities,
                strategy,
                otherStop,
                seed,
                pool,
                files,
                imports,
                arrays,
                priority,
                baseline);
    }

    /** Those that are not held still. */
    public List<Variable> freeVariables() {
        return variables.stream().filter(variable -> !variable.held()).toList();
    }

    /** The names of the variables that a gradient is along, held ones too. One with a step is not among them. */
    public List<String> continuousVariables() {
        return variables.stream()
                .filter(variable -> !variable.discrete())
                .map(Variable::name)
                .toList();
    }

    /** The required outputs whose gradients a run of this fidelity has, from its solver or by the chain rule. */
    public List<String> gradientOutputs(Fidelity fidelity) {
        if (fidelity.gradients().isEmpty()) {
            return List.of();
        }
        ChainRule chain = ChainRule.of(this, fidelity);
        return requiredOutputs(fidelity).stream().filter(chain::gives).toList();
    }

    public List<Constraint.OnOutput> outputConstraints() {
        return constraints.stream()
                .filter(Constraint.OnOutput.class::isInstance)
                .map(Constraint.OnOutput.class::cast)
                .toList();
    }

    public AllowedRegion allowedRegion() {
        return new AllowedRegion(variables, constraints);
    }

    /** The outputs that a run of this fidelity must give. */
    public List<String> requiredOutputs(Fidelity fidelity) {
        return requiredOutputs().stream().filter(fidelity::gives).toList();
    }

    /** The outputs that the study needs, in Dakota's order: the objectives, those with bounds, and those with equalities. */
    public List<String> requiredOutputs() {
        return requiredOutputs(objectives, constraints);
    }

    static List<String> requiredOutputs(List<Objective> objectives, List<Constraint> constraints) {
        return Stream.concat(
                        objectives.stream().map(Objective::name),
                        constraints.stream()
                                .filter(Constraint.OnOutput.class::isInstance)
                                .map(Constraint.OnOutput.class::cast)
                                .sorted(Comparator.comparing(limit -> limit.target() != null))
                                .map(Constraint.OnOutput::name))
                .toList();
    }

    /** Whether it seeks a front, and not one best design. */
    public boolean multiObjective() {
        return objectives.size() > 1;
    }

    /** The first. */
    public Objective objective() {
        return objectives.get(0);
    }

    public Fidelity highest() {
        return fidelities.get(fidelities.size() - 1);
    }

    public Fidelity fidelity(String name) {
        return fidelities.stream()
                .filter(fidelity -> fidelity.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The study has no fidelity '" + name + "'"));
    }

    /** The cost of so many runs of each fidelity, in decimals, so that thirty runs at 0.1 cost exactly 3. */
    public BigDecimal cost(Map<String, Integer> runs) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Fidelity fidelity : fidelities) {
            BigDecimal count = BigDecimal.valueOf(runs.getOrDefault(fidelity.name(), 0));
            sum = sum.add(BigDecimal.valueOf(fidelity.cost()).multiply(count));
        }
        return sum;
    }
}
