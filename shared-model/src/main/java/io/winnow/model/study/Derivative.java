package io.winnow.model.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.operator.Operator;
import net.objecthunter.exp4j.tokenizer.FunctionToken;
import net.objecthunter.exp4j.tokenizer.OperatorToken;
import net.objecthunter.exp4j.tokenizer.Token;
import net.objecthunter.exp4j.tokenizer.VariableToken;

/** Differentiates an expression exactly, by carrying a slope beside each value (forward-mode automatic differentiation). */
final class Derivative {
    private record Dual(double value, double slope) {}

    private Derivative() {}

    /**
     * At a kink it is the slope of one side, or zero for abs. It is not finite where the expression has no slope.
     *
     * @param postfix the expression, in which every number is a variable
     * @throws ArithmeticException if it divides by zero
     */
    static double of(Token[] postfix, Map<String, Double> values, String along) {
        Deque<Dual> stack = new ArrayDeque<>();
        for (Token token : postfix) {
            if (token instanceof VariableToken variable) {
                String name = variable.getName();
                stack.push(new Dual(requireNonNull(values.get(name)), name.equals(along) ? 1 : 0));
            } else if (token instanceof OperatorToken step) {
                Operator operator = step.getOperator();
                apply(stack, operator.getSymbol(), operator.getNumOperands(), operator::apply);
            } else {
                Function function = ((FunctionToken) token).getFunction();
                apply(stack, function.getName(), function.getNumArguments(), function::apply);
            }
        }
        return stack.pop().slope();
    }

    private static void apply(Deque<Dual> stack, String name, int operands, ToDoubleFunction<double[]> step) {
        Dual last = stack.pop();
        if (operands == 1) {
            double value = step.applyAsDouble(new double[] {last.value()});
            stack.push(new Dual(value, times(unary(name, last.value(), value), last.slope())));
        } else {
            Dual first = stack.pop();
            double value = step.applyAsDouble(new double[] {first.value(), last.value()});
            stack.push(new Dual(value, binary(name, first, last, value)));
        }
    }

    private static double unary(String name, double x, double value) {
        return switch (name) {
            case "+" -> 1;
            case "-" -> -1;
            case "abs" -> Math.signum(x);
            case "sqrt" -> 0.5 / value;
            case "cbrt" -> 1 / (3 * value * value);
            case "exp" -> value;
            case "log" -> 1 / x;
            case "log10" -> 1 / (x * Math.log(10));
            case "floor", "ceil" -> 0;
            case "sin" -> Math.cos(x);
            case "cos" -> -Math.sin(x);
            case "tan" -> 1 + value * value;
            case "asin" -> 1 / Math.sqrt(1 - x * x);
            case "acos" -> -1 / Math.sqrt(1 - x * x);
            case "atan" -> 1 / (1 + x * x);
            default -> throw new IllegalStateException("No derivative of " + name);
        };
    }

    private static double binary(String name, Dual a, Dual b, double value) {
        return switch (name) {
            case "+" -> a.slope() + b.slope();
            case "-" -> a.slope() - b.slope();
            case "*" -> times(b.value(), a.slope()) + times(a.value(), b.slope());
            case "/" -> (a.slope() - times(value, b.slope())) / b.value();
            case "%" -> a.slope() - times(Math.rint((a.value() - value) / b.value()), b.slope());
            case "^", "pow" ->
                times(times(Math.pow(a.value(), b.value() - 1), b.value()), a.slope())
                        + times(times(Math.log(a.value()), value), b.slope());
            case "min", "max" -> value == a.value() ? a.slope() : b.slope();
            default -> throw new IllegalStateException("No derivative of " + name);
        };
    }

    /** A part that does not move adds nothing, even where its factor has no value, as log(x) has none in x^2 below zero. */
    private static double times(double factor, double slope) {
        return slope == 0 ? 0 : factor * slope;
    }
}
