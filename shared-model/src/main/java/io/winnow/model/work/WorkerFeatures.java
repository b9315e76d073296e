package io.winnow.model.work;

import io.winnow.model.study.DakotaOptions;
import io.winnow.model.study.Fidelity;
import io.winnow.model.study.OutputRule;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Wiring;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a worker can do beyond release 0.1.0. A worker passes over the keys that it does not know, so it would give a wrong
 * result for a run that needs a feature which it lacks. The names are stored and sent, and must never change.
 */
public final class WorkerFeatures {
    public static final String ACCEPT = "accept";
    public static final String DERIVED_OUTPUTS = "derived-outputs";
    public static final String ARRAYS = "arrays";
    public static final String DAKOTA_KEYS = "dakota-keys";
    public static final String GPUS = "gpus";
    public static final String GRADIENTS = "gradients";

    /** Its runs are jobs of a scheduler, which outlive it. No run needs this. */
    public static final String JOBS = "jobs";

    /** Those of this release's worker. */
    public static final Set<String> ALL = Set.of(ACCEPT, DERIVED_OUTPUTS, ARRAYS, DAKOTA_KEYS, GPUS, GRADIENTS);

    public static final Set<String> ALL_WITH_JOBS =
            Stream.concat(ALL.stream(), Stream.of(JOBS)).collect(Collectors.toUnmodifiableSet());

    private WorkerFeatures() {}

    /** In alphabetical order. */
    public static Set<String> neededBy(StudyDefinition study, Fidelity fidelity) {
        Wiring wiring = fidelity.asRun().wiring();
        Set<String> needs = new TreeSet<>();
        if (!wiring.accept().isEmpty()) {
            needs.add(ACCEPT);
        }
        if (wiring.outputs().stream().anyMatch(OutputRule::derived)) {
            needs.add(DERIVED_OUTPUTS);
        }
        if (!study.arrays().isEmpty() && !wiring.templates().isEmpty()) {
            needs.add(ARRAYS);
        }
        if (!DakotaOptions.of(wiring).suitsFirstRelease()) {
            needs.add(DAKOTA_KEYS);
        }
        if (fidelity.resources() != null && fidelity.resources().gpus() != null) {
            needs.add(GPUS);
        }
        if (!fidelity.gradients().isEmpty() || !wiring.outputs().stream().allMatch(OutputRule::givesValue)) {
            needs.add(GRADIENTS);
        }
        return needs;
    }
}
