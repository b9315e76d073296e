package io.winnow.service.study;

import io.winnow.imports.Imported;
import io.winnow.imports.Tables;
import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.StudyDefinition;
import io.winnow.service.access.Caller;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.runtime.Settings;
import io.winnow.service.web.Refused;
import java.io.IOException;
import java.io.InputStream;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

@Component
class Submissions {
    private static final Pattern KEY = Pattern.compile("\\p{Print}{1,200}");

    private final Studies studies;
    private final FileStore store;
    private final Revisions revisions;
    private final KnownRuns known;
    private final TransactionTemplate transaction;
    private final ApplicationEventPublisher events;
    private final InstantSource clock;
    private final ActivityLog activity;
    private final Histories histories;
    private final HeapBudget heap;
    private final Settings settings;

    Submissions(
            Studies studies,
            FileStore store,
            Revisions revisions,
            KnownRuns known,
            TransactionTemplate transaction,
            ApplicationEventPublisher events,
            InstantSource clock,
            ActivityLog activity,
            Histories histories,
            HeapBudget heap,
            Settings settings) {
        this.studies = studies;
        this.store = store;
        this.revisions = revisions;
        this.known = known;
        this.transaction = transaction;
        this.events = events;
        this.clock = clock;
        this.activity = activity;
        this.histories = histories;
        this.heap = heap;
        this.settings = settings;
    }

    /** A submission that repeats an earlier one's key gets that study, and its files are not looked at. */
    StudyRow submit(Upload upload, @Nullable String givenKey, Caller caller) throws IOException {
        caller.requirePool(upload.definition().pool());
        if (givenKey != null && !KEY.matcher(givenKey).matches()) {
            throw new Refused(HttpStatus.BAD_REQUEST, "Idempotency-Key must be 1 to 200 printable ASCII characters.");
        }
        String key = givenKey == null ? null : caller.token() + " " + givenKey;
        Optional<StudyRow> earlier = earlier(upload, key);
        if (earlier.isPresent()) {
            return earlier.get();
        }
        upload.check();
        StudyDefinition study = upload.definition();
        try (HeapBudget.Reservation unused = heap.reserve(upload.memoryForTables());
                Imported imported = new Imported(study, settings.uploads())) {
            for (ImportSource source : study.imports()) {
                try (InputStream content = upload.table(source).getInputStream()) {
                    Tables.read(study, source, content, imported);
                }
                histories.requireRoom(study, imported.all().size());
            }
            return store(upload, imported, key, caller);
        }
    }

    private StudyRow store(Upload upload, Imported imported, @Nullable String key, Caller caller) throws IOException {
        List<StudyFile> files = new ArrayList<>();
        for (Parts.File file : upload.files()) {
            files.add(file.storeIn(store));
        }
        StudyRow study = new StudyRow(upload.definition(), caller, key, imported.warnings(), clock.instant());
        try {
            transaction.executeWithoutResult(status -> {
                studies.saveAndFlush(study);
                revisions.add(study, files, Set.of(), EarlierRuns.KEEP);
                known.store(study, 0, imported.all(), study.submitted());
                int runs = imported.all().size();
                activity.record(study, "submit", runs == 0 ? List.of() : List.of("imported runs: " + runs));
                events.publishEvent(new PlanWanted(study.id(), true));
            });
            return study;
        } catch (DataIntegrityViolationException e) {
            return earlier(upload, key).orElseThrow(() -> e);
        }
    }

    private Optional<StudyRow> earlier(Upload upload, @Nullable String key) {
        Optional<StudyRow> found = Optional.ofNullable(key).flatMap(studies::findByIdempotencyKey);
        if (found.isPresent()
                && !revisions.get(found.get().id(), 1).definition().equals(upload.definition())) {
            throw new Refused(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "This Idempotency-Key belongs to study " + found.get().id() + ", whose definition differs.");
        }
        return found;
    }
}
