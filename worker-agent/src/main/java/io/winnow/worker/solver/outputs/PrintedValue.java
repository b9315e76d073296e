package io.winnow.worker.solver.outputs;

import io.winnow.model.study.Wiring;
import io.winnow.model.text.SolverNumbers;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;

/**
 * A value as a solver printed it, and where.
 *
 * @param line is asked only for a message, since in a long log it takes a while to count
 */
record PrintedValue(String text, String file, LongSupplier line) {
    private static final int MAX_QUOTED = 60;

    static String quote(String text) {
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    double value(String name, Wiring wiring) throws BadResults {
        OptionalDouble value = SolverNumbers.parse(text);
        if (value.isEmpty()) {
            throw fault(name + " is " + quote(text) + ", not a finite number"
                    + (text.contains(",") ? " with a decimal point" : ""));
        }
        if (wiring.meansFailure(value.getAsDouble())) {
            throw fault(name + " is " + text + ", the sentinel for a failure");
        }
        return value.getAsDouble();
    }

    BadResults fault(String what) {
        return new BadResults(file + ", line " + line.getAsLong() + ": " + what);
    }
}
