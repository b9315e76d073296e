package io.winnow.benchmarks.families;

/** What is wrong with the numbers that a solver prints, at both fidelities. */
public enum Flaw {
    NONE,

    /** Each design has a small error of its own, as from a new mesh. */
    JITTER,

    /** As well as that, one design in twelve does not converge, and gives far too much. */
    OUTLIERS,

    /** About a fifth of the cube gives 1e20, and the study does not say so. */
    PENALTY,

    /** The same, but those runs fail, as when the study names the value as its sentinel. */
    DECLARED_PENALTY
}
