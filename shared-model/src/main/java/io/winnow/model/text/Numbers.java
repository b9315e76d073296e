package io.winnow.model.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers for the eye. Files and JSON keep full precision. */
public final class Numbers {
    private static final MathContext SHOWN = new MathContext(6);
    private static final MathContext ROUGH = new MathContext(2);

    private Numbers() {}

    public static String of(double value) {
        return rounded(value, SHOWN);
    }

    private static String rounded(double value, MathContext digits) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        double size = Math.abs(value);
        return size >= 1e-4 && size < 1e9
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    /** To two digits, for an estimate. */
    public static String roughly(double value) {
        return rounded(value, ROUGH);
    }

    public static String of(Map<String, ?> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "="
                        + (entry.getValue() instanceof Double number ? of(number) : entry.getValue()))
                .collect(Collectors.joining(" "));
    }
}
