package io.winnow.optimizer.pareto;

import io.winnow.optimizer.running.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What lies below a reference point and is not dominated by a front, cut into boxes that do not overlap. With many objectives
 * and a long front there would be too many, so the smallest are left out.
 */
public final class UndominatedRegion {
    private static final int MOST_BOXES = 1000;

    /** Its sides are places among the {@link #cuts}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
    public record Cell(int[] lower, int[] upper) {}

    /** For each objective in rising order: minus infinity, the front's values, and the reference. */
    private final double[][] cuts;

    private List<Cell> cells;

    public UndominatedRegion(List<double[]> points, double[] reference) {
        List<double[]> front = Dominance.front(points.stream()
                .filter(point -> Dominance.inside(point, reference))
                .toList());
        cuts = IntStream.range(0, reference.length)
                .mapToObj(j -> DoubleStream.concat(
                                DoubleStream.of(Double.NEGATIVE_INFINITY, reference[j]),
                                front.stream().mapToDouble(point -> point[j]))
                        .sorted()
                        .distinct()
                        .toArray())
                .toArray(double[][]::new);
        cells = List.of(new Cell(new int[reference.length], places(reference)));
        // The front is sorted by its first objective, so the part of a box that lies before a point is never cut again.
        for (double[] point : front) {
            Checkpoint.pass();
            remove(places(point));
            if (cells.size() > 2 * MOST_BOXES) {
                keepLargest();
            }
        }
        if (cells.size() > MOST_BOXES) {
            keepLargest();
        }
    }

    public double[] cuts(int objective) {
        return cuts[objective];
    }

    public List<Cell> cells() {
        return cells;
    }

    private int[] places(double[] point) {
        return IntStream.range(0, point.length)
                .map(j -> Arrays.binarySearch(cuts[j], point[j]))
                .toArray();
    }

    /** Takes out what the point dominates. What is left of a box is a slab for each objective, below the point. */
    private void remove(int[] point) {
        List<Cell> rest = new ArrayList<>();
        for (Cell cell : cells) {
            if (!reaches(point, cell)) {
                rest.add(cell);
                continue;
            }
            int[] lower = cell.lower.clone();
            for (int j = 0; j < point.length; j++) {
                if (point[j] > lower[j]) {
                    int[] upper = cell.upper.clone();
                    upper[j] = point[j];
                    rest.add(new Cell(lower.clone(), upper));
                    lower[j] = point[j];
                }
            }
        }
        cells = rest;
    }

    private static boolean reaches(int[] point, Cell cell) {
        for (int j = 0; j < point.length; j++) {
            if (point[j] >= cell.upper[j]) {
                return false;
            }
        }
        return true;
    }

    private void keepLargest() {
        double[] volumes = cells.stream().mapToDouble(this::volume).toArray();
        cells = IntStream.range(0, volumes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -volumes[i]))
                .limit(MOST_BOXES)
                .map(cells::get)
                .toList();
    }

    private double volume(Cell cell) {
        double volume = 1;
        for (int j = 0; j < cuts.length; j++) {
            volume *= cuts[j][cell.upper[j]] - floor(cell, j);
        }
        return volume;
    }

    /** A box's lower side, which if it has none is taken to lie a little below the front. */
    public double floor(Cell cell, int objective) {
        double[] own = cuts[objective];
        return cell.lower[objective] > 0
                ? own[cell.lower[objective]]
                : own[1] - ReferencePoint.MARGIN * (own.length > 2 ? own[own.length - 1] - own[1] : 1);
    }
}
