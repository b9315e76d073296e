package io.winnow.model.template;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.study.Variable;
import io.winnow.model.text.SolverNumbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a placeholder is written: {@code [<][+][0][width][.precision][f|e|E|D|d]}, much as in Python.
 *
 * @param width 0 for any. A value never takes more, since that would shift the columns after it
 * @param precision -1 for the default
 * @param type a space for as many digits as fit
 */
record NumberFormat(boolean left, boolean plus, boolean zeros, int width, int precision, char type) {
    private static final Pattern FORM =
            Pattern.compile("([<>]?)(\\+?)(0?)([1-9]\\d?)?(?:(?:\\.(\\d\\d?))?([feED])|(d))?");
    private static final int DEFAULT_PRECISION = 6;

    static NumberFormat parse(String text) {
        Matcher part = FORM.matcher(text);
        if (!part.matches() || (part.group(1).equals("<") && !part.group(3).isEmpty())) {
            throw new IllegalArgumentException(
                    "'" + text + "' is no format; some are .3f, 12.5e, 12.5D, 6d, and 8 for as many digits as fit");
        }
        return new NumberFormat(
                part.group(1).equals("<"),
                !part.group(2).isEmpty(),
                !part.group(3).isEmpty(),
                Integer.parseInt(requireNonNullElse(part.group(4), "0")),
                Integer.parseInt(requireNonNullElse(part.group(5), "-1")),
                requireNonNullElse(part.group(6), requireNonNullElse(part.group(7), " "))
                        .charAt(0));
    }

    String write(double value) {
        String sign = value < 0 ? "-" : plus ? "+" : "";
        BigDecimal size = new BigDecimal(Math.abs(value));
        int digits = precision < 0 ? DEFAULT_PRECISION : precision;
        String text = switch (type) {
            case 'd' -> size.setScale(0, RoundingMode.HALF_EVEN).toPlainString();
            case 'f' -> size.setScale(digits, RoundingMode.HALF_EVEN).toPlainString();
            case ' ' -> fitted(Math.abs(value), width == 0 ? Integer.MAX_VALUE : width - sign.length());
            default -> SolverNumbers.scientific(Math.abs(value), digits).replace('e', type);
        };
        return pad(sign + (zeros ? "0".repeat(Math.max(0, width - sign.length() - text.length())) : "") + text);
    }

    /** A constant stays as it was written, unless a format for numbers is asked for. */
    String write(String constant) {
        if (type == ' ' && !plus && !zeros) {
            return pad(constant);
        }
        double value = SolverNumbers.parse(constant)
                .orElseThrow(() -> new IllegalArgumentException("'" + constant + "' is no number"));
        String text = write(value);
        if (value != 0 && SolverNumbers.parse(text.strip()).orElse(1) == 0) {
            throw new IllegalArgumentException(constant + " would be written as " + text.strip());
        }
        return text;
    }

    /** Checks that both bounds fit, and can be told apart. */
    String tryOn(Variable variable) {
        if (variable.categorical()) {
            List<String> written = IntStream.range(0, variable.values().size())
                    .mapToObj(variable::value)
                    .map(value -> value instanceof Double number ? write(number) : write(value.toString()))
                    .toList();
            if (Set.copyOf(written).size() < written.size()) {
                throw new IllegalArgumentException("two values of " + variable.name() + " would be written alike");
            }
            return written.get(0);
        }
        if (variable.type() == Variable.Type.INTEGER) {
            write(variable.value(variable.count() - 1).toString());
            return write(variable.value(0).toString());
        }
        String lower = write(variable.lower());
        if (!variable.held() && lower.equals(write(variable.upper()))) {
            throw new IllegalArgumentException(
                    "every value would be written as " + lower.strip() + "; give more digits, or the format e");
        }
        return lower;
    }

    /** Always with a point, without which Fortran's fixed formats would scale the value. */
    private static String fitted(double size, int room) {
        String text = SolverNumbers.write(size);
        text = text.contains(".") ? text : text + ".";
        for (int digits = 17; digits > 0 && text.length() > room; digits--) {
            BigDecimal rounded = BigDecimal.valueOf(size)
                    .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                    .stripTrailingZeros();
            String plain =
                    (rounded.toPlainString() + (rounded.scale() > 0 ? "" : ".")).replaceFirst("^0(?=\\.\\d)", "");
            String significand = rounded.unscaledValue().toString();
            String scientific = significand.charAt(0) + "." + significand.substring(1) + "E"
                    + (significand.length() - 1 - rounded.scale());

            text = plain.length() <= room ? plain : scientific;
        }
        // Near zero, where not even an exponent fits, the decimals that do are as near as for any larger value.
        return text.length() > room && size < 1 && room > 1
                ? BigDecimal.valueOf(size)
                        .setScale(room - 1, RoundingMode.HALF_EVEN)
                        .toPlainString()
                        .replaceFirst("^0", "")
                : text;
    }

    private String pad(String text) {
        if (width > 0 && text.length() > width) {
            throw new IllegalArgumentException(text + " does not fit in " + width + " columns");
        }
        String spaces = " ".repeat(Math.max(0, width - text.length()));
        return left ? text + spaces : spaces + text;
    }
}
