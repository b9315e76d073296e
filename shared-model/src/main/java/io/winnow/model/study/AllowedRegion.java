package io.winnow.model.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The designs that meet a study's constraints on inputs. Threads may share it. */
public final class AllowedRegion {
    private static final int DRAWS = 1000;
    private static final int REPAIRS = 40;
    private static final int DESCENTS = 8;
    private static final int STEPS = 4000;

    private final List<Variable> variables;
    private final List<Inequality> inequalities = new ArrayList<>();
    private final List<Constraint> sources = new ArrayList<>();
    private final Map<Constraint, LinearEquality> equalities = new LinkedHashMap<>();
    private final Plane plane;

    public AllowedRegion(List<Variable> variables, List<Constraint> constraints) {
        this.variables = variables;
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.OnInputs rule) {
                add(rule);
            }
        }
        plane = new Plane(
                equalities.values().stream().map(equality -> equality.slopes).toList(),
                equalities.values().stream().map(equality -> equality.level).toList());
    }

    private void add(Constraint.OnInputs rule) {
        List<Inequality> parts = Inequality.parse(rule.expression(), variables);
        LinearEquality equality = LinearEquality.of(parts, variables).orElse(null);
        if (equality != null) {
            equalities.put(rule, equality);
            return;
        }
        inequalities.addAll(parts);
        parts.forEach(part -> sources.add(rule));
    }

    /** That of the equalities, with a coordinate for each variable: its share of its range. */
    public Plane plane() {
        return plane;
    }

    /** Whether there is no such constraint. */
    public boolean whole() {
        return inequalities.isEmpty() && equalities.isEmpty();
    }

    public boolean hasInequalities() {
        return !inequalities.isEmpty();
    }

    /** For each inequality, a number that is negative if it is broken. The variables need not be on their grids. */
    public double[] slacks(double[] numbers) {
        return inequalities.stream()
                .mapToDouble(inequality -> inequality.slack(numbers))
                .toArray();
    }

    /** The values in the variables' order, with NaN for a label. */
    public double[] numbers(Map<String, Object> design) {
        return variables.stream()
                .mapToDouble(variable ->
                        Designs.value(design, variable) instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }

    public List<Constraint> broken(Map<String, Object> design) {
        if (whole()) {
            return List.of();
        }
        double[] numbers = numbers(design);
        double[] slacks = slacks(numbers);
        return Stream.concat(
                        IntStream.range(0, slacks.length)
                                .filter(i -> slacks[i] < 0)
                                .mapToObj(sources::get),
                        equalities.entrySet().stream()
                                .filter(rule -> !rule.getValue().holds(numbers))
                                .map(Map.Entry::getKey))
                .distinct()
                .toList();
    }

    /** A random design, moved into the region. Empty if that failed, as it may where the region is not convex. */
    public Optional<Map<String, Object>> draw(SplittableRandom random) {
        Map<String, Object> design =
                Designs.draw(variables, random.doubles(variables.size()).toArray());
        return Optional.of(design)
                .filter(drawn ->
                        new ConstraintRepair(variables, inequalities, plane, drawn, numbers(drawn), random).run())
                .filter(moved -> broken(moved).isEmpty());
    }

    /** An allowed design, always the same one, or else the nearest that a search finds. The region may be a speck of the box. */
    public Map<String, Object> find() {
        SplittableRandom random = new SplittableRandom(variables.size());
        return Stream.generate(() -> draw(random))
                .limit(REPAIRS)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> search(new SplittableRandom(variables.size())));
    }

    /** With no use of slopes, for a region that they do not lead to. */
    private Map<String, Object> search(SplittableRandom random) {
        List<double[]> draws = Stream.generate(
                        () -> random.doubles(variables.size()).toArray())
                .limit(DRAWS)
                .toList();
        List<double[]> slacks = draws.stream().map(this::slacksAt).toList();
        double[] scales = new double[inequalities.size()];
        Arrays.setAll(
                scales,
                i -> slacks.stream()
                        .mapToDouble(one -> Math.abs(one[i]))
                        .filter(size -> size > 0 && Double.isFinite(size))
                        .average()
                        .orElse(1));
        List<double[]> starts = IntStream.range(0, DRAWS)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> shortfall(slacks.get(i), scales)))
                .limit(DESCENTS)
                .map(draws::get)
                .toList();
        double[] best = starts.get(0);
        for (double[] start : starts) {
            double least = shortfall(slacksAt(best), scales);
            double[] end = least == 0 ? best : descend(start, scales, random);
            best = shortfall(slacksAt(end), scales) < least ? end : best;
        }
        return Designs.draw(variables, plane.project(best));
    }

    /** Random steps of every length, of a few variables or of all, each kept unless it makes things worse. */
    private double[] descend(double[] start, double[] scales, SplittableRandom random) {
        double[] here = start;
        double least = shortfall(slacksAt(here), scales);
        for (int step = 0; step < STEPS && least > 0; step++) {
            double length = Math.pow(10, -5 * Math.pow(random.nextDouble(), 2));
            double chance = random.nextBoolean() ? 1 : 2.0 / here.length;
            double[] next = Arrays.stream(here)
                    .map(share -> random.nextDouble() < chance
                            ? Math.max(0, Math.min(1, share + length * random.nextGaussian()))
                            : share)
                    .toArray();
            double shortfall = shortfall(slacksAt(next), scales);
            if (shortfall <= least) {
                here = next;
                least = shortfall;
            }
        }
        return here;
    }

    private double[] slacksAt(double[] shares) {
        return slacks(numbers(Designs.draw(variables, plane.project(shares))));
    }

    private static double shortfall(double[] slacks, double[] scales) {
        return IntStream.range(0, slacks.length)
                .mapToDouble(i ->
                        slacks[i] >= 0 ? 0 : Math.max(Double.MIN_NORMAL, Math.min(1e6, -slacks[i] / scales[i])))
                .sum();
    }
}
