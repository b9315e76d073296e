package io.winnow.benchmarks.families;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Problems with several objectives. A seed draws the errors of the low fidelity, which costs a tenth, and unless the problem is
 * a published one also the landscapes.
 *
 * @param budget in runs of the high fidelity
 * @param errors those that its low fidelity may have. With none, it has no low fidelity
 */
public record FrontFamily(String name, int budget, List<LowFidelity> errors, Function<Draw, TradeOff> source) {
    private static final List<LowFidelity> POOR = List.of(LowFidelity.ELSEWHERE);

    /** Those that the results are given for. No default was chosen by looking at them. */
    public static final List<FrontFamily> REPORTED = List.of(
            new FrontFamily("vehicle", 30, LowFidelity.USUAL, draw -> TradeOffs.VEHICLE),
            new FrontFamily("osy", 40, LowFidelity.USUAL, draw -> TradeOffs.OSY),
            new FrontFamily("zdt3", 40, LowFidelity.USUAL, draw -> TradeOffs.ZDT3),
            new FrontFamily(
                    "bowls12x2", 40, LowFidelity.USUAL, draw -> TradeOffs.drawn(draw, Shape.LOPSIDED, 12, 2, false)),
            new FrontFamily("poor5x4", 30, POOR, draw -> TradeOffs.drawn(draw, Shape.LOPSIDED, 5, 4, false)));

    /** Those on which defaults are chosen, with seeds from 101 up. */
    public static final List<FrontFamily> TUNING = List.of(
            new FrontFamily("branin-currin", 25, LowFidelity.USUAL, draw -> TradeOffs.BRANIN_CURRIN),
            new FrontFamily("dtlz2", 35, LowFidelity.USUAL, draw -> TradeOffs.DTLZ2),
            new FrontFamily("disc-brake", 30, LowFidelity.USUAL, draw -> TradeOffs.DISC_BRAKE),
            new FrontFamily(
                    "fenced8x2", 35, LowFidelity.USUAL, draw -> TradeOffs.drawn(draw, Shape.FLARED, 8, 2, true)),
            new FrontFamily("poor4x3", 30, POOR, draw -> TradeOffs.drawn(draw, Shape.FLARED, 4, 3, false)));

    /** The same problems with a low fidelity that tells nothing. */
    public FrontFamily useless() {
        return new FrontFamily(name + "-useless", budget, List.of(LowFidelity.USELESS), source);
    }

    /** The same with none. */
    public FrontFamily alone() {
        return new FrontFamily(name + "-alone", budget, List.of(), source);
    }

    public static List<FrontFamily> all() {
        return Stream.concat(REPORTED.stream(), TUNING.stream())
                .flatMap(family -> Stream.of(family, family.useless(), family.alone()))
                .toList();
    }

    public static FrontFamily named(String name) {
        return all().stream()
                .filter(family -> family.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no family '" + name + "'"));
    }

    public FrontInstance draw(long seed) {
        Draw draw = new Draw(1_000_003 * seed + budget);
        return new FrontInstance(this, source.apply(draw), draw);
    }
}
