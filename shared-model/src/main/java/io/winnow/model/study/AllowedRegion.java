package io.winnow.model.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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

    public AllowedRegion(List<Variable> variables, List<Constraint> constraints) {
        this.variables = variables;
        for (Constraint constraint : constraints) {
            if (constraint instanceof Constraint.OnInputs rule) {
                for (Inequality inequality : Inequality.parse(rule.expression(), variables)) {
                    inequalities.add(inequality);
                    sources.add(rule);
                }
            }
        }
    }

    /** Whether there is no such constraint. */
    public boolean whole() {
        return inequalities.isEmpty();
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
        double[] slacks = slacks(numbers(design));
        return IntStream.range(0, slacks.length)
                .filter(i -> slacks[i] < 0)
                .mapToObj(sources::get)
                .distinct()
                .toList();
    }

    /** A random design, moved into the region. Empty if that failed, as it may where the region is not convex. */
    public Optional<Map<String, Object>> draw(SplittableRandom random) {
        Map<String, Object> design =
                Designs.draw(variables, random.doubles(variables.size()).toArray());
        return Optional.of(design)
                .filter(drawn -> new ConstraintRepair(variables, inequalities, drawn, numbers(drawn), random).run());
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
        return Designs.draw(variables, best);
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
        return slacks(numbers(Designs.draw(variables, shares)));
    }

    private static double shortfall(double[] slacks, double[] scales) {
        return IntStream.range(0, slacks.length)
                .mapToDouble(i ->
                        slacks[i] >= 0 ? 0 : Math.max(Double.MIN_NORMAL, Math.min(1e6, -slacks[i] / scales[i])))
                .sum();
    }
}
