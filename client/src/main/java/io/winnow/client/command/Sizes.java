package io.winnow.client.command;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code 500M} or {@code 2GB}, in powers of 1024. */
public final class Sizes {
    private static final String UNITS = "KMGT";
    private static final Pattern SIZE = Pattern.compile("(?i)\\s*(\\d{1,6}(?:\\.\\d{1,6})?)\\s*([KMGT])(?:i?B)?\\s*");

    private Sizes() {}

    public static long bytes(String text) {
        Matcher part = SIZE.matcher(text.equals("0") ? "0K" : text);
        if (!part.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a size; give a number and a unit, such as 500M or 2G");
        }
        int power = 1 + UNITS.indexOf(part.group(2).toUpperCase(Locale.ROOT));
        return (long) Math.scalb(Double.parseDouble(part.group(1)), 10 * power);
    }
}
