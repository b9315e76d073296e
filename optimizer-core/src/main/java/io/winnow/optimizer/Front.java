package io.winnow.optimizer;

import io.winnow.model.PublicApi;
import io.winnow.model.history.Estimate;
import io.winnow.model.history.Evaluation;
import io.winnow.model.study.StudyDefinition;
import io.winnow.optimizer.model.FrontRuns;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The best trade-offs of a study with several objectives: its feasible runs of the highest fidelity that no other beats in one
 * objective without being worse in another.
 *
 * @param members the best in the first objective first. There are none while no run is feasible
 * @param hypervolume what they dominate, up to the reference point, in the product of the objectives' units
 * @param reference by objective, its threshold, or else a value a little beyond the members' worst
 */
@PublicApi
public record Front(List<Member> members, double hypervolume, Map<String, Double> reference) {
    public Front {
        members = List.copyOf(members);
        reference = Collections.unmodifiableMap(new LinkedHashMap<>(reference));
    }

    /** @param estimates of the objectives if the highest fidelity is noisy, since the model then chooses the members; and else none */
    public record Member(Evaluation run, Map<String, Estimate> estimates) {}

    public static Front of(StudyDefinition study, List<Evaluation> history) {
        FrontRuns front = new FrontRuns(study, history);
        return new Front(
                front.members().stream()
                        .map(member -> new Member(member.run(), member.estimates()))
                        .toList(),
                front.hypervolume(),
                front.reference());
    }
}
