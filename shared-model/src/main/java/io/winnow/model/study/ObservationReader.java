package io.winnow.model.study;

import static java.util.Objects.requireNonNull;

import io.winnow.model.history.Evaluation;
import io.winnow.model.history.Observation;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import io.winnow.model.work.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reads the designs and results that people post to a study, and names every fault by its place. */
public final class ObservationReader {
    public static final int MAX_OBSERVATIONS = 5000;
    private static final int MAX_FAULTS = 100;

    private final StudyDefinition study;
    private final AllowedRegion region;
    private final Map<String, ResultRules> rules = new HashMap<>();
    private final Map<String, PostedGradients> posted = new HashMap<>();
    private final Checks checks = new Checks();

    private ObservationReader(StudyDefinition study) {
        this.study = study;
        region = study.allowedRegion();
    }

    /**
     * Reads one {@code {fidelity, variables, outputs, gradients, failure}} or a list of them. The fidelity defaults to the highest.
     *
     * @throws InvalidStudyException with every fault
     */
    public static List<Observation> observations(StudyDefinition study, JsonNode body) {
        return new ObservationReader(study)
                .all(body, List.of("fidelity", "variables", "outputs", "gradients", "failure"));
    }

    /** The same with no results. */
    public static List<Observation> designs(StudyDefinition study, JsonNode body) {
        return new ObservationReader(study).all(body, List.of("fidelity", "variables"));
    }

    /** Reads {@code {outputs, gradients}} or {@code {failure}} as the result of an evaluation. */
    public static Observation result(StudyDefinition study, Evaluation evaluation, JsonNode body) {
        ObservationReader reader = new ObservationReader(study);
        reader.fields(body, "", List.of("outputs", "gradients", "failure"));
        Observation result = reader.withResult(body, "", evaluation.fidelity(), evaluation.variables());
        reader.checks
                .that(result.known(), "outputs", "is missing; give it, or give failure with a cause")
                .orThrow();
        return result;
    }

    private List<Observation> all(JsonNode body, List<String> fields) {
        List<Observation> found = new ArrayList<>();
        if (!body.isArray()) {
            found.add(one(body, "", fields));
        } else if (body.isEmpty() || body.size() > MAX_OBSERVATIONS) {
            checks.that(false, "", "a list must hold 1 to " + MAX_OBSERVATIONS + " designs, not " + body.size());
        } else {
            for (int i = 0; i < body.size() && checks.faults().size() < MAX_FAULTS; i++) {
                found.add(one(body.get(i), "[" + i + "].", fields));
            }
        }
        checks.orThrow();
        return found;
    }

    private Observation one(JsonNode entry, String place, List<String> fields) {
        fields(entry, place, fields);
        List<String> known = study.fidelities().stream().map(Fidelity::name).toList();
        JsonNode given = entry.path("fidelity");
        String fidelity = !entry.hasNonNull("fidelity")
                ? study.highest().name()
                : given.isString() ? given.asString().toLowerCase(Locale.ROOT) : "";
        checks.that(known.contains(fidelity), place + "fidelity", "must be one of " + String.join(", ", known));
        Map<String, Object> design = variables(entry.path("variables"), place + "variables");
        if (fields.contains("outputs")
                && !entry.hasNonNull("outputs")
                && !entry.hasNonNull("failure")
                && design.size() == study.variables().size()) {
            region.broken(design)
                    .forEach(rule ->
                            checks.that(false, place + "variables", "cannot be run, as they break '" + rule + "'"));
        }
        return withResult(entry, place, fidelity, design);
    }

    private void fields(JsonNode entry, String place, List<String> known) {
        checks.that(
                entry.isObject(),
                place.replaceFirst("\\.$", ""),
                "must be an object with the fields " + String.join(", ", known));
        entry.propertyNames().stream()
                .filter(name -> !known.contains(name))
                .limit(MAX_FAULTS)
                .forEach(name -> checks.that(
                        false,
                        place + Text.printable(name),
                        "unknown field; the fields here are " + String.join(", ", known)));
    }

    private Map<String, Object> variables(JsonNode given, String place) {
        List<String> names = study.variables().stream().map(Variable::name).toList();
        Map<String, JsonNode> members = members(given, place, names);
        Map<String, Object> values = new LinkedHashMap<>();
        for (Variable variable : members.isEmpty() ? List.<Variable>of() : study.variables()) {
            JsonNode node = requireNonNull(members.get(variable.name()));
            try {
                values.put(
                        variable.name(),
                        node.isMissingNode() && variable.held()
                                ? variable.draw(0)
                                : variable.accept(
                                        node.isNumber()
                                                ? node.numberValue()
                                                : node.isValueNode() ? node.asString() : node));
            } catch (IllegalArgumentException e) {
                checks.that(
                        false,
                        place + "." + variable.name(),
                        node.isMissingNode() ? "is missing" : String.valueOf(e.getMessage()));
            }
        }
        members.keySet().stream()
                .map(Text::printable)
                .filter(name -> !names.contains(name))
                .limit(MAX_FAULTS)
                .forEach(name ->
                        checks.that(false, place + "." + name, "is not a variable; " + Words.hint(name, names)));
        return values;
    }

    private Observation withResult(JsonNode entry, String place, String fidelity, Map<String, Object> variables) {
        checks.that(
                !entry.hasNonNull("gradients") || entry.hasNonNull("outputs"),
                place + "gradients",
                "can only stand beside outputs");
        if (entry.hasNonNull("failure")) {
            String failure = entry.get("failure").isString()
                    ? Report.line(entry.get("failure").asString())
                    : "";
            checks.that(!failure.isBlank(), place + "failure", "must be a text that gives the cause")
                    .that(!entry.hasNonNull("outputs"), place + "failure", "cannot stand beside outputs");
            return new Observation(fidelity, variables, null, failure);
        }
        // An unknown fidelity is a fault already.
        Fidelity level = study.fidelities().stream()
                .filter(one -> one.name().equals(fidelity))
                .findAny()
                .orElse(study.highest());
        if (!entry.hasNonNull("outputs")) {
            return new Observation(fidelity, variables, null, null);
        }
        Observation result = judged(entry.get("outputs"), place + "outputs", level, variables);
        return posted.computeIfAbsent(level.name(), name -> new PostedGradients(study, level, checks))
                .addTo(result, entry.path("gradients"), place + "gradients");
    }

    private Observation judged(JsonNode given, String place, Fidelity fidelity, Map<String, Object> variables) {
        ResultRules own =
                rules.computeIfAbsent(fidelity.name(), name -> new ResultRules(fidelity, study.requiredOutputs()));
        Map<String, Double> outputs = numbers(given, place, study.requiredOutputs(fidelity), own);
        for (String name : Stream.concat(
                        study.requiredOutputs(fidelity).stream(), own.used(variables.keySet()).stream())
                .toList()) {
            for (Map.Entry<String, Double> output : outputs.entrySet()) {
                if (output.getKey().equalsIgnoreCase(name) && fidelity.wiring().meansFailure(output.getValue())) {
                    return new Observation(
                            fidelity.name(), variables, null, name + " is the sentinel " + output.getValue());
                }
            }
        }
        ResultRules.Result result = own.ofGiven(variables, outputs);
        for (String name : study.requiredOutputs(fidelity)) {
            checks.that(
                    !own.isDerived(name)
                            || result.failure() != null
                            || result.outputs().containsKey(name)
                            || !given.isObject(),
                    place + "." + name,
                    "is missing; give it, or the outputs from which it is derived");
        }
        return Observation.of(fidelity.name(), variables, result);
    }

    /** The required names first, under the study's spelling, and then any others. */
    private Map<String, JsonNode> members(JsonNode given, String place, List<String> required) {
        if (!given.isObject() || given.size() > Report.MAX_OUTPUTS) {
            checks.that(
                    false,
                    place,
                    "must be an object of at most " + Report.MAX_OUTPUTS + " values, with "
                            + String.join(", ", required));
            return Map.of();
        }
        Map<String, JsonNode> byName = new LinkedHashMap<>();
        required.forEach(name -> byName.put(name, MissingNode.getInstance()));
        given.properties().forEach(member -> {
            String name = required.stream()
                    .filter(member.getKey()::equalsIgnoreCase)
                    .findAny()
                    .orElse(member.getKey());
            JsonNode before = byName.put(name, member.getValue());
            checks.that(before == null || before.isMissingNode(), place + "." + name, "is given twice");
        });
        return byName;
    }

    private Map<String, Double> numbers(JsonNode given, String place, List<String> required, ResultRules own) {
        Map<String, Double> values = new LinkedHashMap<>();
        members(given, place, required).forEach((name, node) -> {
            double value = node.isNumber() ? node.numberValue().doubleValue() : Double.NaN;
            if (!Report.isOutputName(name)) {
                checks.that(false, place, "a name must be one line of 1 to " + Report.MAX_NAME_LENGTH + " characters");
            } else if (Double.isFinite(value)) {
                values.put(name, value);
            } else if (!node.isMissingNode() || !own.isDerived(name)) {
                checks.that(false, place + "." + name, node.isMissingNode() ? "is missing" : "must be a finite number");
            }
        });
        return values;
    }
}
