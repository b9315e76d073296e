package io.winnow.service.steering;

import static java.util.Objects.requireNonNull;

import io.winnow.imports.Imported;
import io.winnow.imports.Tables;
import io.winnow.model.api.ImportResult;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Scratch;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.ActivityLog;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Histories;
import io.winnow.service.study.KnownRuns;
import io.winnow.service.study.PlanWanted;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Refused;
import java.io.IOException;
import java.io.InputStream;
import java.time.InstantSource;
import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ConcurrentLruCache;

/** Imports a table into a study that has been submitted. */
@Component
class LateImports {
    private static final int STUDIES_AT_ONCE = 1000;
    /** Of the key of a run that the study has. */
    private static final long BYTES_PER_KEY = 120;

    private final ConcurrentLruCache<UUID, Object> turns =
            new ConcurrentLruCache<>(STUDIES_AT_ONCE, id -> new Object());

    private final Studies studies;
    private final Evaluations evaluations;
    private final KnownRuns known;
    private final TransactionTemplate transaction;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final ActivityLog activity;
    private final Histories histories;
    private final HeapBudget heap;
    private final Settings settings;

    LateImports(
            Studies studies,
            Evaluations evaluations,
            KnownRuns known,
            TransactionTemplate transaction,
            ApplicationEventPublisher events,
            InstantSource clock,
            ActivityLog activity,
            Histories histories,
            HeapBudget heap,
            Settings settings) {
        this.studies = studies;
        this.evaluations = evaluations;
        this.known = known;
        this.transaction = transaction;
        this.events = events;
        this.clock = clock;
        this.activity = activity;
        this.histories = histories;
        this.heap = heap;
        this.settings = settings;
    }

    /** Takes a table from its sender, for the caller to close. It comes before any wait, so a slow sender holds up nobody. */
    Scratch receive(String name, InputStream content) throws IOException {
        return Tables.receive(name, content, settings.uploads());
    }

    /** The table is read outside the study's lock. A study's imports take turns, so that a repeated request adds nothing. */
    ImportResult add(StudyRow study, ImportSource source, Scratch table) throws IOException {
        if (source.fidelity() != null) {
            Refused.ifIllegal("fidelity", () -> study.definition().fidelity(requireNonNull(source.fidelity())));
        }
        long memory = Tables.memoryFor(table.from(0), table.size()) + BYTES_PER_KEY * evaluations.total(study.id());
        try (HeapBudget.Reservation unused = heap.reserve(memory)) {
            synchronized (turns.get(study.id())) {
                return read(studies.require(study.id()), source, table);
            }
        }
    }

    private ImportResult read(StudyRow seen, ImportSource source, Scratch table) throws IOException {
        StudyDefinition definition = seen.definition();
        try (Imported imported = new Imported(definition, settings.uploads())) {
            histories.all(seen.id()).forEach(imported::know);
            Tables.read(definition, source, table, imported);
            store(seen, source, imported.all());
            return new ImportResult(
                    imported.successes().size(), imported.failures().size(), imported.notes());
        }
    }

    private void store(StudyRow seen, ImportSource source, List<Imported.Run> all) {
        transaction.executeWithoutResult(status -> {
            StudyRow study = studies.revise(seen.id());
            StudyDefinition then = seen.definition();
            if (!study.definition().with(then.name(), then.stop()).equals(then)) {
                throw Refused.conflict("The study was amended while the table was being read. Import it again.");
            }
            int stored = evaluations.total(study.id());
            histories.requireRoom(then, stored + all.size());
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
    }
}
