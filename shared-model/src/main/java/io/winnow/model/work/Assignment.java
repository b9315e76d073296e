package io.winnow.model.work;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Designs;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.ResultRules;
import io.winnow.model.study.Variable;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * All that it takes to run one evaluation: the answer to a claim.
 *
 * @param outputs those that the run must give, some of which may be derived
 */
public record Assignment(
        UUID study,
        int evaluation,
        Fidelity fidelity,
        Map<String, Object> variables,
        List<String> outputs,
        List<StudyFile> files) {
    public Assignment {
        variables = Designs.copyOf(variables);
        variables.keySet().forEach(Variable::checkName);
    }

    public ResultRules resultRules() {
        return new ResultRules(fidelity, outputs);
    }

    /** Those that the solver itself must report. */
    public List<String> solverOutputs() {
        return resultRules().needed(variables.keySet());
    }
}
