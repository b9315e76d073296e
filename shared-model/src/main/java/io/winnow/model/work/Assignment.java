package io.winnow.model.work;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.ChainRule;
import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.DakotaResponses;
import io.winnow.model.study.DakotaVariables;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * All that it takes to run one evaluation: the answer to a claim.
 *
 * @param outputs those that the run must give, some of which may be derived
 * @param sets the variables that a Dakota driver gets as discrete sets
 * @param continuous the variables that a gradient is along, if the fidelity gives any
 */
public record Assignment(
        UUID study,
        int evaluation,
        Fidelity fidelity,
        Map<String, Object> variables,
        List<String> outputs,
        List<StudyFile> files,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> sets,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> continuous) {
    public Assignment {
        continuous = continuous == null ? List.of() : List.copyOf(continuous);
        sets = sets == null ? List.of() : List.copyOf(sets);
        variables = Designs.copyOf(variables);
        variables.keySet().forEach(Variable::checkName);
    }

    /** One with no sets and no gradients. */
    public Assignment(
            UUID study,
            int evaluation,
            Fidelity fidelity,
            Map<String, Object> variables,
            List<String> outputs,
            List<StudyFile> files) {
        this(study, evaluation, fidelity, variables, outputs, files, List.of(), List.of());
    }

    public static Assignment of(
            UUID id,
            StudyDefinition study,
            int evaluation,
            Fidelity fidelity,
            Map<String, Object> variables,
            List<StudyFile> files) {
        List<String> sets = DakotaOptions.of(fidelity.wiring()).order() == DakotaOptions.Order.DAKOTA
                ? DakotaVariables.sets(study.variables())
                : List.of();
        return new Assignment(
                id,
                evaluation,
                fidelity.asRun(),
                variables,
                study.requiredOutputs(fidelity),
                files,
                sets,
                fidelity.gradients().isEmpty() ? List.of() : study.continuousVariables());
    }

    /** What a Dakota driver is asked for, in its order. */
    public List<String> dakotaResponses() {
        return new DakotaResponses(fidelity, outputs, variables.keySet()).names();
    }

    /** Those of the {@link #dakotaResponses} whose gradients the driver is asked for too. No rule reads them from a file. */
    public List<String> dakotaGradients() {
        List<String> asked = chainRule().asked().stream()
                .filter(name -> gradientFile(name).isEmpty())
                .toList();
        return dakotaResponses().stream()
                .filter(name -> asked.stream().anyMatch(name::equalsIgnoreCase))
                .toList();
    }

    /** The path or pattern that a rule gives for an output's gradient. */
    public Optional<String> gradientFile(String output) {
        return fidelity.wiring().outputs().stream()
                .filter(rule -> rule.name().equalsIgnoreCase(output))
                .findAny()
                .map(OutputRule::gradient);
    }

    public ChainRule chainRule() {
        return new ChainRule(fidelity, outputs, variables.keySet(), continuous);
    }

    public ResultRules resultRules() {
        return new ResultRules(fidelity, outputs);
    }

    /** Those that the solver itself must report. */
    public List<String> solverOutputs() {
        return resultRules().needed(variables.keySet());
    }
}
