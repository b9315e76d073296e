package io.winnow.service.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.service.study.RunRecords.Span;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * How a study has lately used the farm. A batch leaves slots idle, and so do planning and other studies, so the number
 * of slots alone would promise too much.
 *
 * @param latest when an attempt last began or ended
 * @param busySlots the mean number that it held
 */
record Pace(Instant latest, double busySlots) {
    /** With so many ended attempts after it, the initial design is left out, as it fills more slots than the search. */
    private static final int LEAST_OF_THE_SEARCH = 4;

    /**
     * @param all in the order of their starts; at least one
     * @param longestGap a longer time with no run, such as a pause, counts as only so long
     */
    static Pace of(List<Span> all, Duration longestGap) {
        Instant latest = all.stream()
                .map(span -> requireNonNullElse(span.end(), span.start()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        List<Span> search = all.stream().filter(span -> span.iteration() > 0).toList();
        List<Span> spans = search.stream().filter(span -> span.end() != null).count() >= LEAST_OF_THE_SEARCH
                ? all.stream()
                        .filter(span -> span.iteration() > 0
                                || !span.start().isBefore(search.get(0).start()))
                        .toList()
                : all;
        double held = 0;
        double passed = 0;
        Instant covered = spans.get(0).start();
        for (Span span : spans) {
            Instant end = requireNonNullElse(span.end(), latest);
            held += seconds(span.start(), end);
            if (span.start().isAfter(covered)) {
                passed += Math.min(seconds(covered, span.start()), longestGap.toMillis() / 1000.0);
                covered = span.start();
            }
            if (end.isAfter(covered)) {
                passed += seconds(covered, end);
                covered = end;
            }
        }
        return new Pace(latest, held > 0 && passed > 0 ? held / passed : 1);
    }

    static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1000.0;
    }
}
