package io.winnow.model.study;

/** The strategy that chooses the runs. */
public record StrategyOptions(Name name) {
    public static final StrategyOptions DEFAULT = new StrategyOptions(Name.FILTER_GEI);

    public enum Name {
        FILTER_GEI
    }
}
