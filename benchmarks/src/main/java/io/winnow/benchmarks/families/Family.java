package io.winnow.benchmarks.families;

import java.util.List;
import java.util.stream.Stream;

/**
 * Problems of one kind, from which a seed draws one.
 *
 * @param active how many of the variables matter
 * @param budget in runs of the high fidelity
 * @param lowCost as a share of such a run
 * @param errors those that its low fidelity may have
 */
public record Family(
        String name,
        Shape shape,
        int dimension,
        int active,
        int budget,
        double lowCost,
        List<LowFidelity> errors,
        Flaw flaw) {

    /** Those that the results are given for. No default was chosen by looking at them. */
    public static final List<Family> REPORTED = List.of(
            of("smooth4", Shape.LOPSIDED, 4, 25),
            of("valley2", Shape.WINDING, 2, 35),
            of("valley5", Shape.WINDING, 5, 70),
            of("ripples1", Shape.RIPPLED, 1, 20).costing(0.2),
            of("ripples3", Shape.RIPPLED, 3, 50),
            of("basins5", Shape.WELLS, 5, 60),
            of("decades2", Shape.DECADES, 2, 35),
            of("elsewhere2", Shape.LOPSIDED, 2, 20).whoseLowIs(LowFidelity.ELSEWHERE),
            of("terraces3", Shape.TERRACED, 3, 40),
            of("jitter4", Shape.LOPSIDED, 4, 40).with(Flaw.JITTER),
            of("outliers4", Shape.LOPSIDED, 4, 40).with(Flaw.OUTLIERS),
            of("penalty3", Shape.LOPSIDED, 3, 25).with(Flaw.PENALTY),
            of("coupled10", Shape.COUPLED, 10, 60).costing(0.15),
            of("few30", Shape.LOPSIDED, 30, 50).ofWhichMatter(4),
            of("all30", Shape.LOPSIDED, 30, 70),
            of("all60", Shape.LOPSIDED, 60, 90).costing(0.2),
            of("few100", Shape.LOPSIDED, 100, 90).ofWhichMatter(6).costing(0.2));

    /** The problems of penalty3 with the penalty declared, to compare the two. */
    public static final Family DECLARED = of("declared3", Shape.LOPSIDED, 3, 25).with(Flaw.DECLARED_PENALTY);

    /** Those on which defaults are chosen, with seeds from 101 up. */
    public static final List<Family> TUNING = List.of(
            of("flared3", Shape.FLARED, 3, 20),
            of("cone2", Shape.POINTED, 2, 25),
            of("chain2", Shape.CHAINED, 2, 30),
            of("chain4", Shape.CHAINED, 4, 50),
            of("hills2", Shape.HILLY, 2, 25),
            of("funnels4", Shape.FUNNELS, 4, 45),
            of("hills4", Shape.HILLY, 4, 35),
            of("funnels3", Shape.FUNNELS, 3, 25),
            of("jittery-hills3", Shape.HILLY, 3, 35).with(Flaw.JITTER),
            of("useless-hills2", Shape.HILLY, 2, 40).whoseLowIs(LowFidelity.USELESS),
            of("exponential3", Shape.EXPONENTIAL, 3, 30),
            of("elsewhere3", Shape.FLARED, 3, 25).whoseLowIs(LowFidelity.ELSEWHERE),
            of("blind5", Shape.FLARED, 5, 30).whoseLowIs(LowFidelity.BLIND),
            of("useless3", Shape.FLARED, 3, 30).whoseLowIs(LowFidelity.USELESS),
            of("cliff3", Shape.CLIFF, 3, 30),
            of("jitter3", Shape.FLARED, 3, 30).with(Flaw.JITTER),
            of("outliers3", Shape.FLARED, 3, 30).with(Flaw.OUTLIERS),
            of("penalty2", Shape.FLARED, 2, 20).with(Flaw.PENALTY),
            of("walled7", Shape.WALLED, 7, 40),
            of("few24", Shape.FLARED, 24, 35).ofWhichMatter(3),
            of("all16", Shape.FLARED, 16, 40));

    private static Family of(String name, Shape shape, int dimension, int budget) {
        return new Family(name, shape, dimension, dimension, budget, 0.1, LowFidelity.USUAL, Flaw.NONE);
    }

    private Family ofWhichMatter(int count) {
        return new Family(name, shape, dimension, count, budget, lowCost, errors, flaw);
    }

    private Family costing(double cost) {
        return new Family(name, shape, dimension, active, budget, cost, errors, flaw);
    }

    private Family whoseLowIs(LowFidelity error) {
        return new Family(name, shape, dimension, active, budget, lowCost, List.of(error), flaw);
    }

    private Family with(Flaw other) {
        return new Family(name, shape, dimension, active, budget, lowCost, errors, other);
    }

    public static List<Family> all() {
        return Stream.of(REPORTED, List.of(DECLARED), TUNING)
                .flatMap(List::stream)
                .toList();
    }

    public static Family named(String name) {
        return all().stream()
                .filter(family -> family.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no family '" + name + "'"));
    }

    /** Families that differ only in their flaw or budget draw the same landscape from a seed. */
    public Instance draw(long seed) {
        return new Instance(
                this, new Draw(1_000_003 * seed + 1009L * shape.name().hashCode() + dimension));
    }
}
