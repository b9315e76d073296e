package io.winnow.service.steering;

import static java.util.Objects.requireNonNull;

import io.winnow.imports.Imported;
import io.winnow.imports.Tables;
import io.winnow.model.api.ImportResult;
import io.winnow.model.history.Observation;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.KnownRuns;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Imports a table into a study that has been submitted. */
@Component
class LateImports {

    private final Studies studies;
    private final Evaluations evaluations;
    private final KnownRuns known;
    private final TransactionTemplate transaction;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final ActivityLog activity;

    LateImports(
            Studies studies,
            Evaluations evaluations,
            KnownRuns known,
            TransactionTemplate transaction,
            ApplicationEventPublisher events,
            InstantSource clock,
            ActivityLog activity) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.known = known;
        this.transaction = transaction;
        this.events = events;
        this.clock = clock;
        this.activity = activity;
    }

    /** The table is read outside the study's lock, and one import at a time, so that a repeated request adds nothing. */
    synchronized ImportResult add(StudyRow seen, ImportSource source, byte[] content) throws IOException {
        StudyDefinition definition = seen.definition();
        if (source.fidelity() != null) {
            Refused.ifIllegal("fidelity", () -> definition.fidelity(requireNonNull(source.fidelity())));
        }
        Imported imported = new Imported(definition, evaluations.history(seen.id()));
        Tables.read(definition, source, new ByteArrayInputStream(content), imported);
        List<Observation> runs = imported.runs();
        List<Imported.Run> all = imported.all();
        transaction.executeWithoutResult(status -> {
            StudyRow study = studies.revise(seen.id());
            int stored = evaluations.total(study.id());
            known.store(study, stored, all, clock.instant());
            if (!all.isEmpty()) {
                activity.record(
                        study,
                        "import",
                        List.of(
                                "evaluations " + (stored + 1) + " to " + (stored + all.size()),
                                "from " + source.file()));
            }
            events.publishEvent(new PlanWanted(study.id(), true));
        });
        int failed = (int) runs.stream().filter(run -> run.outputs() == null).count();
        return new ImportResult(runs.size() - failed, failed, imported.notes());
    }
}
