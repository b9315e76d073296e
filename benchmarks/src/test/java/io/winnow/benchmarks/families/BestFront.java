package io.winnow.benchmarks.families;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The true front of a problem, as seen along many rays from its reference point. A hypervolume is the mean over all directions of
 * the m-th power of how far a front reaches (Deng and Zhang 2019). Two fronts share the rays, so their difference is far more
 * exact than either. The true front is found by differential evolution, which keeps the best design for each ray.
 */
public final class BestFront {
    private static final int EVALUATIONS_PER_VARIABLE = 25_000;
    private static final int SWAP_ROUNDS = 4;

    private final TradeOff problem;
    private final int m;

    /** For each objective, one over each ray's part along it. */
    private final double[][] rays;

    private final double[] scales;
    private final double[] reach;
    private final double[][] designs;

    public BestFront(TradeOff problem) {
        this.problem = problem;
        m = problem.objectives();
        int count = m == 2 ? 1500 : 4000;
        SplittableRandom random = new SplittableRandom(1);
        rays = new double[m][count];
        for (int k = 0; k < count; k++) {
            double angle = Math.PI / 2 * (k + 0.5) / count;
            double[] way = m == 2
                    ? new double[] {Math.cos(angle), Math.sin(angle)}
                    : DoubleStream.generate(() -> Math.abs(random.nextGaussian()))
                            .limit(m)
                            .toArray();
            double length =
                    Math.sqrt(Arrays.stream(way).map(part -> part * part).sum());
            for (int j = 0; j < m; j++) {
                rays[j][k] = length / way[j];
            }
        }
        List<double[]> sample = new ArrayList<>();
        while (sample.size() < 2000) {
            sample.add(
                    problem.outputs().apply(random.doubles(problem.dimension()).toArray()));
        }
        scales = IntStream.range(0, m)
                .mapToDouble(j -> problem.reference().get(j)
                        - sample.stream()
                                .mapToDouble(outputs -> outputs[j])
                                .min()
                                .orElseThrow())
                .toArray();
        reach = new double[count];
        Arrays.fill(reach, Double.NEGATIVE_INFINITY);
        designs = new double[count][];
        evolve(random);
    }

    private void evolve(SplittableRandom random) {
        int d = problem.dimension();
        for (int i = 0; i < EVALUATIONS_PER_VARIABLE * d; i++) {
            double[] x = designs[0] == null || i < 5000 || i % 20 == 0
                    ? random.doubles(d).toArray()
                    : child(random);
            double[] outputs = problem.outputs().apply(x);
            if (Arrays.stream(outputs).skip(m).allMatch(excess -> excess <= 0)) {
                double[] own = reachOf(outputs);
                for (int k = 0; k < own.length; k++) {
                    if (own[k] > reach[k]) {
                        reach[k] = own[k];
                        designs[k] = x;
                    }
                }
            }
        }
    }

    /** A kept design, moved along the difference of two others, or at random in a few variables or in all. */
    private double[] child(SplittableRandom random) {
        double[] x = designs[random.nextInt(designs.length)].clone();
        double[] from = designs[random.nextInt(designs.length)];
        double[] to = designs[random.nextInt(designs.length)];
        double length = Math.pow(10, -3 * random.nextDouble());
        int kind = random.nextInt(3);
        for (int h = 0; h < x.length; h++) {
            double step = kind == 0
                    ? to[h] - from[h]
                    : kind == 1 || random.nextInt(x.length) == 0 ? 2 * random.nextGaussian() : 0;
            x[h] = Math.max(0, Math.min(1, x[h] + length * step));
        }
        return x;
    }

    private double[] reachOf(double[] objectives) {
        double[] own = new double[reach.length];
        Arrays.fill(own, Double.POSITIVE_INFINITY);
        for (int j = 0; j < m; j++) {
            double gap = (problem.reference().get(j) - objectives[j]) / scales[j];
            double[] ray = rays[j];
            for (int k = 0; k < own.length; k++) {
                own[k] = Math.min(own[k], gap * ray[k]);
            }
        }
        return own;
    }

    private double[] volumes(double[] reaches) {
        return Arrays.stream(reaches)
                .map(length -> Math.pow(Math.max(0, length), m))
                .toArray();
    }

    public double hypervolume() {
        double orthant = m == 2 ? Math.PI / 4 : m == 3 ? Math.PI / 6 : Math.PI * Math.PI / 32;
        return orthant
                * Arrays.stream(volumes(reach)).average().orElseThrow()
                * Arrays.stream(scales).reduce(1, (a, b) -> a * b);
    }

    /** The share of its hypervolume that these points of the objectives leave undominated. */
    public double missing(List<double[]> points) {
        return missingWith(points.stream().map(point -> volumes(reachOf(point))).toList());
    }

    private double missingWith(List<double[]> members) {
        double[] best = volumes(reach);
        double[] found = envelope(members);
        return IntStream.range(0, best.length)
                        .mapToDouble(k -> Math.max(0, best[k] - found[k]))
                        .sum()
                / Arrays.stream(best).sum();
    }

    private double[] envelope(List<double[]> members) {
        double[] most = new double[reach.length];
        members.forEach(member -> Arrays.setAll(most, k -> Math.max(most[k], member[k])));
        return most;
    }

    /** What so many designs of the true front still miss, if they are chosen greedily and then exchanged one by one. */
    public double floor(int count) {
        List<double[]> candidates = Arrays.stream(designs)
                .distinct()
                .map(x -> volumes(reachOf(problem.outputs().apply(x))))
                .toList();
        List<double[]> chosen = new ArrayList<>();
        for (int turn = 0; turn < count * (1 + SWAP_ROUNDS); turn++) {
            if (chosen.size() == count) {
                chosen.remove(0);
            }
            double[] covered = envelope(chosen);
            double[] best = candidates.get(0);
            double most = -1;
            for (double[] candidate : candidates) {
                double gain = 0;
                for (int k = 0; k < covered.length; k++) {
                    gain += Math.max(0, candidate[k] - covered[k]);
                }
                best = gain > most ? candidate : best;
                most = Math.max(most, gain);
            }
            chosen.add(best);
        }
        return missingWith(chosen);
    }
}
