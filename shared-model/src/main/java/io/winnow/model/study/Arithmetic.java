package io.winnow.model.study;

import io.winnow.model.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.shuntingyard.ShuntingYard;
import net.objecthunter.exp4j.tokenizer.Token;

/** An expression in named numbers. It goes to exp4j, which evaluates arithmetic and nothing else. Threads may share it. */
final class Arithmetic {
    private static final int MAX_LENGTH = 2000;

    /** A name may end in brackets, as SU2's rms[Rho] does. Any other odd name stands in quotes. */
    private static final Pattern TOKEN =
            Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)|([A-Za-z_]\\w*)\\s*\\("
                    + "|([A-Za-z_]\\w*(?:\\[\\w+])?)|\"([^\"]+)\"|\\*\\*|[-+*/^%(),]|\\s+");

    private static final List<String> FUNCTIONS = List.of(
            "abs", "sqrt", "cbrt", "exp", "log", "log10", "pow", "min", "max", "floor", "ceil", "sin", "cos", "tan",
            "asin", "acos", "atan");

    private static final Map<String, Function> OWN_FUNCTIONS =
            Map.of("min", binary("min", Math::min), "max", binary("max", Math::max));

    /** The share of itself by which each number may be off, from its decimals and from the steps that follow. */
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    private static final double NUDGE = 1e-9;

    private final List<String> names = new ArrayList<>();
    private final List<Double> literals = new ArrayList<>();

    /** What exp4j calls each of the names, and then each of the literals. */
    private final String[] keys;

    private final String plain;
    private final Expression expression;

    /** @throws IllegalArgumentException saying what is wrong */
    Arithmetic(String given) {
        String text = normal(given);
        plain = plain(text);
        keys = Stream.concat(
                        IntStream.range(0, names.size()).mapToObj(i -> "v" + i + "_"),
                        IntStream.range(0, literals.size()).mapToObj(i -> "c" + i + "_"))
                .toArray(String[]::new);
        expression = compile(plain, keys)
                .orElseThrow(() -> new IllegalArgumentException("'" + text.strip()
                        + "' is not a whole expression; check its operators and brackets, and write products with *"));
    }

    /** With the signs that a word processor puts in turned into plain ones. */
    static String normal(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("may hold at most " + MAX_LENGTH + " characters");
        }
        return text.replace('\u2212', '-');
    }

    /** Numbers get names of our own, so that theirs may differ in case or be a function's. */
    private String plain(String text) {
        StringBuilder plain = new StringBuilder();
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw new IllegalArgumentException("'"
                        + Text.printable(text.substring(at, text.offsetByCodePoints(at, 1))) + "' is not arithmetic");
            }
            String name = token.group(3) != null ? token.group(3) : token.group(4);
            if (token.group(1) != null) {
                plain.append('c').append(literals.size()).append('_');
                literals.add(Double.valueOf(token.group(1)));
            } else if (name != null) {
                if (!names.contains(name)) {
                    names.add(name);
                }
                plain.append('v').append(names.indexOf(name)).append('_');
            } else {
                plain.append(
                        token.group(2) != null
                                ? function(token.group(2)) + "("
                                : token.group().replace("**", "^").strip());
            }
            plain.append(' ');
        }
        return plain.toString();
    }

    private static Optional<Expression> compile(String plain, String[] keys) {
        try {
            Expression expression = new ExpressionBuilder(plain)
                    .variables(keys)
                    .functions(List.copyOf(OWN_FUNCTIONS.values()))
                    .implicitMultiplication(false)
                    .build();
            Stream.of(keys).forEach(key -> expression.setVariable(key, Double.NaN));
            if (!expression.validate(false).isValid()) {
                return Optional.empty();
            }
            // Some misplaced operators pass the validation, and show only here.
            expression.evaluate();
            return Optional.of(expression);
        } catch (RuntimeException e) {
            // The library's own messages speak of its tokens and of our names.
            return Optional.empty();
        }
    }

    private static String function(String word) {
        String name = word.toLowerCase(Locale.ROOT);
        if (!FUNCTIONS.contains(name)) {
            throw new IllegalArgumentException(
                    "'" + word + "' is not one of the functions " + String.join(", ", FUNCTIONS));
        }
        return name;
    }

    private static Function binary(String name, DoubleBinaryOperator operator) {
        return new Function(name, 2) {
            @Override
            public double apply(double... arguments) {
                return operator.applyAsDouble(arguments[0], arguments[1]);
            }
        };
    }

    /** Whether it stands for π, where nothing else has that name. */
    static boolean isPi(String name) {
        return name.equalsIgnoreCase("pi");
    }

    /** As they are written, each once. */
    List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** NaN where it has no value. */
    double evaluate(ToDoubleFunction<String> values) {
        return at(numbers(values));
    }

    /** Its derivative by each of its {@link #names}. One that does not exist there is not finite. */
    double[] partials(ToDoubleFunction<String> values) {
        Token[] postfix = ShuntingYard.convertToRPN(plain, OWN_FUNCTIONS, Map.of(), Set.of(keys), false);
        double[] numbers = numbers(values);
        Map<String, Double> byKey = new HashMap<>();
        for (int i = 0; i < keys.length; i++) {
            byKey.put(keys[i], numbers[i]);
        }
        double[] partials = new double[names.size()];
        try {
            Arrays.setAll(partials, i -> Derivative.of(postfix, byKey, keys[i]));
        } catch (ArithmeticException e) {
            Arrays.fill(partials, Double.NaN);
        }
        return partials;
    }

    /** How far rounding may have moved the value. A jump, such as that of floor, does not count. */
    double roundingError(ToDoubleFunction<String> values) {
        double[] numbers = numbers(values);
        double value = at(numbers);
        double size = Math.abs(value);
        for (int i = 0; i < numbers.length; i++) {
            double own = numbers[i];
            numbers[i] = own * (1 + NUDGE);
            double above = Math.abs(at(numbers) - value);
            numbers[i] = own * (1 - NUDGE);
            double change = Math.min(above, Math.abs(at(numbers) - value));
            numbers[i] = own;
            size += Double.isFinite(change) ? change / NUDGE : 0;
        }
        return ROUNDING * size;
    }

    /** The size of its largest number. */
    double largest(ToDoubleFunction<String> values) {
        double largest = 0;
        for (double number : numbers(values)) {
            largest = Math.max(largest, Math.abs(number));
        }
        return largest;
    }

    private double[] numbers(ToDoubleFunction<String> values) {
        double[] numbers = new double[keys.length];
        Arrays.setAll(
                numbers, i -> i < names.size() ? values.applyAsDouble(names.get(i)) : literals.get(i - names.size()));
        return numbers;
    }

    private synchronized double at(double[] numbers) {
        for (int i = 0; i < keys.length; i++) {
            expression.setVariable(keys[i], numbers[i]);
        }
        try {
            return expression.evaluate();
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }
}
