package io.winnow.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.benchmarks.families.AdjointFamily;
import io.winnow.benchmarks.families.Family;
import io.winnow.benchmarks.families.FrontFamily;
import io.winnow.model.history.Observation;
import io.winnow.model.study.Stop;
import io.winnow.model.study.StrategyOptions;
import io.winnow.model.study.StudyDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study and the solver that stands in for its commands. The study's own {@code stop} ends each run.
 *
 * @param solved judges the best design at the end, where noise hides its value. If null, the study's target does
 */
public record Problem(
        StudyDefinition study,
        Solver solver,
        List<Observation> imported,
        @Nullable Predicate<Map<String, Object>> solved) {
    private static final double ASYNCHRONOUS_COST = 80;

    public Problem(StudyDefinition study, Solver solver, List<Observation> imported) {
        this(study, solver, imported, null);
    }

    public Problem(StudyDefinition study, Solver solver) {
        this(study, solver, List.of());
    }

    private static Stream<Problem> builtIn() {
        return Stream.of(
                        PaperProblems.ALL,
                        WiderProblems.TUNED,
                        WiderProblems.HELD_OUT,
                        WiderProblems.ALONE,
                        DesignProblems.ALL,
                        EqualityProblems.ALL)
                .flatMap(List::stream);
    }

    /** By name, what draws a family's problem from a seed. */
    private static final Map<String, LongFunction<Problem>> FAMILIES = families();

    private static Map<String, LongFunction<Problem>> families() {
        Map<String, LongFunction<Problem>> families = new LinkedHashMap<>();
        Family.all().forEach(family -> families.put(family.name(), seed -> FamilyProblems.of(family.draw(seed))));
        FrontFamily.all().forEach(family -> families.put(family.name(), seed -> FrontProblems.of(family.draw(seed))));
        AdjointFamily.all()
                .forEach(family -> families.put(family.name(), seed -> AdjointProblems.of(family.draw(seed))));
        return families;
    }

    /** The names of the built-in problems, the paper's first. */
    public static List<String> names() {
        return Stream.concat(builtIn().map(Problem::name), FAMILIES.keySet().stream())
                .toList();
    }

    /** @throws IllegalArgumentException for an unknown name, with the known ones */
    public static Problem named(String name) {
        return builtIn()
                .filter(problem -> problem.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .or(() -> Optional.ofNullable(FAMILIES.get(name.strip().toLowerCase(Locale.ROOT)))
                        .map(family -> family.apply(StudyDefinition.DEFAULT_SEED)))
                .orElseThrow(() -> new IllegalArgumentException(
                        "Unknown problem '" + name + "'; the problems are " + String.join(", ", names())));
    }

    public String name() {
        return study.name();
    }

    Problem upToCost(double cost) {
        Stop stop = study.stop();
        return new Problem(
                study.with(name(), new Stop(cost, stop.target(), stop.iterations(), null, null, null)), solver);
    }

    /** An asynchronous iteration is a single decision, so a built-in problem then ends by its cost. Of a family, the seed draws the instance. */
    Problem with(StrategyOptions strategy, long seed) {
        Problem drawn = solver instanceof Solver.OfFamily
                ? requireNonNull(FAMILIES.get(name())).apply(seed)
                : this;
        Stop stop = strategy.asynchronous() && builtIn().anyMatch(problem -> problem.solver.equals(solver))
                ? new Stop(
                        requireNonNullElse(study.stop().cost(), ASYNCHRONOUS_COST),
                        study.stop().target(),
                        null,
                        null,
                        null,
                        null)
                : drawn.study.stop();
        return new Problem(
                new StudyDefinition(
                        study.name(),
                        study.variables(),
                        drawn.study.objectives(),
                        study.constraints(),
                        study.fidelities(),
                        strategy,
                        stop,
                        seed,
                        StudyDefinition.DEFAULT_POOL,
                        null,
                        List.of(),
                        study.arrays(),
                        0,
                        drawn.study.baseline()),
                drawn.solver,
                imported,
                drawn.solved);
    }
}
