package io.winnow.worker.solver.outputs;

import io.winnow.model.study.Wiring;
import io.winnow.model.text.SolverNumbers;
import io.winnow.model.work.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** The values that a file gives under names. */
record NamedValues(String file, List<Map.Entry<String, PrintedValue>> entries) {
    /** The required outputs under the study's spelling, then every other finite number. */
    Map<String, Double> outputs(List<String> required, Wiring wiring) throws BadResults {
        Map<String, Double> outputs = new LinkedHashMap<>();
        for (String name : required) {
            outputs.put(name, find(name, wiring));
        }
        for (Map.Entry<String, PrintedValue> entry : entries) {
            String name = entry.getKey();
            OptionalDouble value = SolverNumbers.parse(entry.getValue().text());
            if (Report.isOutputName(name) && required.stream().noneMatch(name::equalsIgnoreCase)) {
                if (value.isEmpty() || wiring.meansFailure(value.getAsDouble())) {
                    // An earlier value of the name must not stand for its last one.
                    outputs.remove(name);
                } else if (outputs.size() < Report.MAX_OUTPUTS || outputs.containsKey(name)) {
                    outputs.put(name, value.getAsDouble());
                }
            }
        }
        return outputs;
    }

    private double find(String name, Wiring wiring) throws BadResults {
        boolean exact = entries.stream().anyMatch(entry -> entry.getKey().equals(name));
        List<PrintedValue> found = entries.stream()
                .filter(entry ->
                        exact ? entry.getKey().equals(name) : entry.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
        if (found.isEmpty()) {
            String names = entries.stream()
                    .map(entry -> PrintedValue.quote(entry.getKey()))
                    .limit(10)
                    .collect(Collectors.joining(", "));
            throw new BadResults(file + " has no output '" + name + "'" + (names.isEmpty() ? "" : "; it has " + names));
        }
        double first = found.get(0).value(name, wiring);
        for (PrintedValue other : found) {
            if (other.value(name, wiring) != first) {
                throw new BadResults(file + " gives " + name + " two values, on lines "
                        + found.get(0).line().getAsLong() + " and "
                        + other.line().getAsLong());
            }
        }
        return first;
    }
}
