package io.winnow.service.planning;

import io.winnow.service.study.Footprint;

/** Says whether a plan may load its history now. One that may not is made afresh when its turn comes. */
@FunctionalInterface
interface Admission {
    /**
     * What a plan is made from. It is void once that has changed.
     *
     * @param overdue whether the study's time is up
     */
    record Basis(long version, boolean overdue) {}

    boolean admits(Basis basis, Footprint footprint);
}
