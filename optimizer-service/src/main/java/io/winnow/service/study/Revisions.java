package io.winnow.service.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.amendment.EarlierRuns;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.service.web.Refused;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/** Every definition that a study has had, with its files. A revision never changes, so each is read once. */
@Component
public class Revisions {
    private static final int KEPT = 256;

    public record Revision(int number, StudyDefinition definition, List<StudyFile> files) {}

    private record Key(UUID study, int number) {}

    private final JdbcClient sql;
    private final FileStore files;
    private final ConcurrentLruCache<Key, Revision> cache = new ConcurrentLruCache<>(KEPT, this::load);

    Revisions(JdbcClient sql, FileStore files) {
        this.sql = sql;
        this.files = files;
    }

    /** To whoever holds the lock of one of the study's evaluations, it stays the latest for that evaluation. */
    public Revision latest(UUID study) {
        return get(
                study,
                sql.sql("select revision from study where id = ?")
                        .param(study)
                        .query(Integer.class)
                        .optional()
                        .orElseThrow(() -> Refused.notFound("study " + study)));
    }

    /** Not for one that this transaction has added, and might still take back. */
    public Revision get(UUID study, int number) {
        return cache.get(new Key(study, number));
    }

    /** Whether any revision differs from the first in more than its name and its stops. */
    public boolean amendedBeyondStops(StudyRow study) {
        Revision first = get(study.id(), 1);
        StudyDefinition original = first.definition();
        return IntStream.rangeClosed(2, study.revision())
                .mapToObj(number -> get(study.id(), number))
                .anyMatch(later -> !later.files().equals(first.files())
                        || !later.definition()
                                .with(original.name(), original.stop())
                                .equals(original));
    }

    private Revision load(Key key) {
        Map.Entry<String, Integer> stored = sql.sql(
                        "select definition, files_of from revision where study_id = ? and number = ?")
                .params(key.study(), key.number())
                .query((row, index) -> Map.entry(row.getString(1), row.getInt(2)))
                .optional()
                .orElseThrow(() -> Refused.notFound("revision " + key.number() + " of study " + key.study()));
        return new Revision(
                key.number(),
                Json.MAPPER.readValue(stored.getKey(), StudyDefinition.class),
                files.of(key.study(), stored.getValue()));
    }

    /**
     * Stores the study's present definition under its present number.
     *
     * @param newFiles all its files, or null if they are those of the revision before
     */
    public void add(
            StudyRow study, @Nullable List<StudyFile> newFiles, Set<String> changedSolvers, EarlierRuns earlierRuns) {
        sql.sql("""
                insert into revision (study_id, number, definition, files_of, changed_solvers, earlier_runs)
                select :study, :number, :definition, case when :own then :number else max(files_of) end, :solvers, :earlier
                from revision where study_id = :study""")
                .param("study", study.id())
                .param("number", study.revision())
                .param("definition", Json.MAPPER.writeValueAsString(study.definition()))
                .param("own", newFiles != null)
                .param("solvers", changedSolvers.toArray(String[]::new))
                .param("earlier", earlierRuns.name())
                .update();
        requireNonNullElse(newFiles, List.<StudyFile>of())
                .forEach(file -> files.attach(study.id(), study.revision(), file));
    }

    /** What later amendments have said of a run that began under this revision. The choice that doubts it most stands. */
    public EarlierRuns choiceSince(UUID study, int number, String fidelity) {
        return sql
                .sql(
                        "select earlier_runs from revision where study_id = ? and number > ? and ? = any (changed_solvers)")
                .params(study, number, fidelity)
                .query((row, index) -> EarlierRuns.valueOf(row.getString(1)))
                .list()
                .stream()
                .max(Comparator.naturalOrder())
                .orElse(EarlierRuns.KEEP);
    }
}
