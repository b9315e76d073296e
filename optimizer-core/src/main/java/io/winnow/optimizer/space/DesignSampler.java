package io.winnow.optimizer.space;

import io.winnow.model.study.Variable;
import io.winnow.optimizer.numerics.Box;
import io.winnow.optimizer.numerics.ScoredPoint;
import io.winnow.optimizer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random points that are allowed designs. */
public final class DesignSampler {
    private static final int GAP_TRIALS = 200;
    private static final int HYPERCUBES = 30;
    private static final int STARTS_OF_WALKS = 32;
    private static final int MOST_MISSES = 20;
    private static final int STEPS_OF_A_WALK = 20;
    private static final int SHORTENINGS = 4;

    /** A finite space up to this size is gone through whole. A larger one is sampled. */
    private static final int MOST_LISTED = 20_000;

    private final DesignSpace space;
    private final SplittableRandom random;

    public DesignSampler(DesignSpace space, SplittableRandom random) {
        this.space = space;
        this.random = random;
    }

    /** They fill the allowed region. There is at least one, and a small finite space gives fewer than were asked for. */
    public List<double[]> spread(int count) {
        int d = space.variables().size();
        if (space.plain()) {
            return Sampling.latinHypercube(count, d, random);
        }
        List<double[]> points = new ArrayList<>();
        for (int round = 0; round < HYPERCUBES && points.size() < count; round++) {
            space
                    .scatter(
                            Sampling.latinHypercube(count, d, random).stream()
                                    .map(space::draw)
                                    .toList(),
                            random)
                    .stream()
                    .filter(space::allows)
                    .limit(count - points.size())
                    .forEach(points::add);
        }
        if (points.isEmpty()) {
            points.add(space.toUnit(space.region().find()));
        }
        fillThinRegion(points, count);
        Set<Map<String, Object>> seen = new HashSet<>();
        return points.stream().filter(x -> seen.add(space.toNatural(x))).toList();
    }

    /** For a region that is too small to hit by chance: some random designs are moved into it, and walks spread out from them. */
    private void fillThinRegion(List<double[]> points, int count) {
        int misses = 0;
        while (points.size() < count) {
            double[] start = points.get(random.nextInt(points.size()));
            double[] x = points.size() < STARTS_OF_WALKS ? start : walk(start);
            if (Arrays.equals(x, start)) {
                Optional<double[]> moved = misses < MOST_MISSES
                        ? space.region().draw(random).map(space::toUnit).filter(space::allows)
                        : Optional.empty();
                misses = moved.isPresent() ? 0 : misses + 1;
                x = walk(moved.orElse(start));
            }
            points.add(x);
        }
    }

    private double[] walk(double[] start) {
        double[] x = start;
        for (int step = 0; step < STEPS_OF_A_WALK; step++) {
            x = near(x, Math.pow(10, -2 * random.nextDouble()));
        }
        return x;
    }

    /** A step of about the given length from an allowed design, or a shorter one or none if that leaves the region. */
    public double[] near(double[] centre, double length) {
        for (int i = 0; i < SHORTENINGS; i++) {
            double[] x = space.snap(Sampling.near(centre, length / (1 << i), random));
            if (space.allows(x)) {
                return x;
            }
        }
        return space.snap(centre);
    }

    /** Allowed designs in a box round an allowed one, which is the first. Their distances from it span three decades. */
    public List<double[]> inside(Box box, double[] centre, int count) {
        double[] sides = box.sides();
        List<double[]> points = new ArrayList<>(List.of(centre));
        for (int i = 0; i < count; i++) {
            double share = Math.pow(10, -3 * Math.pow(random.nextDouble(), 2)) / 3;
            double[] x = space.snap(
                    IntStream.range(0, sides.length)
                            .mapToDouble(h -> centre[h] + share * sides[h] * random.nextGaussian())
                            .toArray(),
                    box);
            if (box.contains(x) && space.allows(x)) {
                points.add(x);
            }
        }
        return points;
    }

    /** Up to so many that pass the test, in no order. None means that the space holds none, as far as can be told. */
    public List<double[]> any(int count, Predicate<double[]> wanted) {
        int d = space.variables().size();
        List<double[]> found = (space.plain()
                        ? Stream.generate(() -> random.doubles(d).toArray()).limit(count)
                        : spread(count).stream())
                .filter(wanted)
                .toList();
        return found.isEmpty()
                ? (space.size() <= MOST_LISTED ? all() : spread(MOST_LISTED).stream())
                        .filter(wanted)
                        .limit(count)
                        .toList()
                : found;
    }

    private Stream<double[]> all() {
        return IntStream.range(0, (int) space.size())
                .mapToObj(number -> {
                    Map<String, Object> design = new HashMap<>();
                    long rest = number;
                    for (Variable variable : space.variables()) {
                        design.put(variable.name(), variable.value(rest % variable.count()));
                        rest /= variable.count();
                    }
                    return space.toUnit(design);
                })
                .filter(space::allows);
    }

    /** Of many that pass the test, the one whose distance from those taken, times its chance of success, is greatest. */
    public Optional<double[]> gap(
            List<double[]> taken, Predicate<double[]> wanted, ToDoubleFunction<double[]> logChance) {
        return any(GAP_TRIALS, wanted).stream()
                .map(x -> new ScoredPoint(x, Math.log(Vectors.distance(x, taken)) + logChance.applyAsDouble(x)))
                .max(Comparator.comparingDouble(ScoredPoint::value))
                .map(ScoredPoint::x);
    }
}
