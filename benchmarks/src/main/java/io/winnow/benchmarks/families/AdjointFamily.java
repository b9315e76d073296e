package io.winnow.benchmarks.families;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Problems whose solvers give gradients. An adjoint costs twice a run for each output, and the low fidelity a tenth of the high.
 *
 * @param landscapes its budget is in runs of the high fidelity with their adjoints
 */
public record AdjointFamily(Family landscapes, boolean constrained, Adjoint adjoint) {
    /** Which gradients the solvers give. */
    public enum Adjoint {
        EXACT,
        /** Each derivative has a random error of 5%. */
        INEXACT,
        /** They have the wrong sign. */
        FLIPPED,
        /** Only the low fidelity has them. */
        COARSE,
        /** There is no low fidelity. */
        ALONE,
        NONE
    }

    /** Those that the results are given for. No default was chosen by looking at them. */
    public static final List<AdjointFamily> REPORTED = Stream.of(10, 30, 100)
            .flatMap(dimension -> Stream.of(
                    of("bowl", Shape.LOPSIDED, dimension, false),
                    of("fenced", Shape.COUPLED, dimension, true),
                    of("wells", Shape.WELLS, dimension, false)))
            .toList();

    /** Those on which defaults are chosen, with seeds from 101 up. */
    public static final List<AdjointFamily> TUNING = Stream.of(8, 24, 80)
            .flatMap(dimension -> Stream.of(
                    of("flared", Shape.FLARED, dimension, false),
                    of("walled", Shape.WALLED, dimension, true),
                    of("funnels", Shape.FUNNELS, dimension, false)))
            .toList();

    private static AdjointFamily of(String name, Shape shape, int dimension, boolean constrained) {
        return new AdjointFamily(
                new Family(name + dimension, shape, dimension, dimension, 40, 0.1, LowFidelity.USUAL, Flaw.NONE),
                constrained,
                Adjoint.EXACT);
    }

    public String name() {
        return landscapes.name() + "-" + adjoint.name().toLowerCase(Locale.ROOT);
    }

    public boolean severalBasins() {
        return landscapes.shape() == Shape.WELLS || landscapes.shape() == Shape.FUNNELS;
    }

    /** The same problems with other gradients. */
    public AdjointFamily with(Adjoint other) {
        return new AdjointFamily(landscapes, constrained, other);
    }

    /** Of a run with its adjoints, over one without. */
    public int costWithAdjoints() {
        return 1 + 2 * (constrained ? 2 : 1);
    }

    public static List<AdjointFamily> all() {
        return Stream.concat(REPORTED.stream(), TUNING.stream())
                .flatMap(family -> Stream.of(Adjoint.values()).map(family::with))
                .toList();
    }

    public static AdjointFamily named(String name) {
        return all().stream()
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no family '" + name + "'"));
    }

    public AdjointInstance draw(long seed) {
        return new AdjointInstance(this, landscapes.draw(seed), new Draw(-1_000_003 * seed - landscapes.dimension()));
    }
}
