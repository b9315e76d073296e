package io.winnow.model.text;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Durations as people write them: {@code 90s}, {@code 10m}, {@code 1h30m}, {@code 1.5d}. */
public final class Durations {
    private static final Pattern PART = Pattern.compile("\\s*(\\d{1,12}(?:\\.\\d{1,9})?)\\s*([a-z]+)\\s*");
    private static final Duration LONGEST = Duration.ofDays(3650);

    private enum Unit {
        D(86_400_000, "days?"),
        H(3_600_000, "hours?|hrs?"),
        M(60_000, "minutes?|mins?"),
        S(1000, "seconds?|secs?"),
        MS(1, "milliseconds?");

        private final long millis;
        private final String spellings;

        Unit(long millis, String longer) {
            this.millis = millis;
            this.spellings = Words.of(this) + "|" + longer;
        }
    }

    private Durations() {}

    /** A bare number is refused: Slurm would read it as minutes, and most other tools as seconds. */
    public static Duration parse(String text) {
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        int end = part.regionEnd();
        BigDecimal millis = BigDecimal.ZERO;
        do {
            Optional<Unit> unit = part.lookingAt() ? unit(part.group(2)) : Optional.empty();
            if (unit.isEmpty()) {
                throw new IllegalArgumentException(
                        "'" + text + "' is not a duration; give a number and a unit, such as 45s, 10m, 1h30m or 2d");
            }
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit.get().millis)));
        } while (part.region(part.end(), end).regionStart() < end);
        if (millis.doubleValue() > (double) LONGEST.toMillis()) {
            throw new IllegalArgumentException("'" + text + "' is longer than " + format(LONGEST));
        }
        return Duration.ofMillis(millis.longValue());
    }

    private static Optional<Unit> unit(String word) {
        return Stream.of(Unit.values())
                .filter(unit -> word.matches(unit.spellings))
                .findFirst();
    }

    public static String format(Duration duration) {
        StringBuilder text = new StringBuilder();
        long rest = duration.toMillis();
        for (Unit unit : Unit.values()) {
            if (rest >= unit.millis) {
                text.append(rest / unit.millis).append(Words.of(unit));
                rest %= unit.millis;
            }
        }
        return text.isEmpty() ? "0s" : text.toString();
    }
}
