package io.winnow.service.study;

import io.winnow.imports.Imported;
import io.winnow.model.history.Observation;
import io.winnow.model.history.Rank;
import io.winnow.model.history.Ranking;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.ObjectWriter;

/** Stores imported runs, by the thousand. The caller holds the study's lock. */
@Component
public class KnownRuns {
    private static final int MOST_RUNS_AT_ONCE = 5000;
    private static final int MOST_VALUES_AT_ONCE = 50_000;
    private static final ObjectWriter WRITER = Json.MAPPER.writer().with(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);

    private final JdbcClient sql;

    KnownRuns(JdbcClient sql) {
        this.sql = sql;
    }

    /** @param stored how many evaluations the study has */
    public void store(StudyRow study, int stored, List<Imported.Run> runs, Instant now) {
        StudyDefinition definition = study.definition();
        for (int start = 0; start < runs.size(); ) {
            List<Imported.Run> part = part(runs, start);
            sql.sql("""
        insert into evaluation (id, study_id, number, iteration, fidelity, variables, state, started, outputs, objective,
                                violation, failure, farm_failures, queue, due_at, publication, origin, ended_at, revision,
                                excluded, gradients)
        select nextval('evaluation_seq'), :study, :before + place, :iteration, fidelity, variables,
               case when objective is null then 'FAILED' else 'SUCCEEDED' end, false, outputs, objective,
               violation, failure, 0, '', :now, 0, 'KNOWN', :now, :revision, excluded, gradients
        from unnest(:fidelities, :variables, :outputs, :objectives, :violations, :failures, :excluded, :gradients)
             with ordinality as given (fidelity, variables, outputs, objective, violation, failure, excluded, gradients, place)""")
                    .param("study", study.id())
                    .param("revision", study.revision())
                    .param("before", stored + start)
                    .param("iteration", Math.max(0, study.iteration()))
                    .param("now", Timestamp.from(now))
                    .params(columns(definition, part))
                    .update();
            start += part.size();
        }
    }

    private static List<Imported.Run> part(List<Imported.Run> runs, int start) {
        List<Imported.Run> part = new ArrayList<>();
        int values = 0;
        while (start + part.size() < runs.size() && part.size() < MOST_RUNS_AT_ONCE && values < MOST_VALUES_AT_ONCE) {
            Imported.Run run = runs.get(start + part.size());
            values += run.result().variables().size() + run.result().values().size();
            values += run.result().gradients().values().stream()
                    .mapToInt(Map::size)
                    .sum();
            part.add(run);
        }
        return part;
    }

    private static Map<String, Object> columns(StudyDefinition study, List<Imported.Run> given) {
        List<Observation> part = given.stream().map(Imported.Run::result).toList();
        Ranking ranking = new Ranking(study);
        List<Optional<Rank>> ranks = part.stream()
                .map(run -> Optional.ofNullable(run.outputs())
                        .map(outputs -> ranking.rank(run.fidelity(), run.variables(), outputs)))
                .toList();
        return Map.of(
                "fidelities", part.stream().map(Observation::fidelity).toArray(String[]::new),
                "variables",
                        part.stream()
                                .map(run -> WRITER.writeValueAsString(run.variables()))
                                .toArray(String[]::new),
                "outputs",
                        part.stream()
                                .map(run -> WRITER.writeValueAsString(run.values()))
                                .toArray(String[]::new),
                "objectives",
                        ranks.stream()
                                .map(rank -> rank.map(Rank::value).orElse(null))
                                .toArray(Double[]::new),
                "violations",
                        ranks.stream()
                                .map(rank -> rank.map(Rank::violation).orElse(0.0))
                                .toArray(Double[]::new),
                "gradients",
                        part.stream()
                                .map(run ->
                                        run.gradients().isEmpty() ? null : WRITER.writeValueAsString(run.gradients()))
                                .toArray(String[]::new),
                "failures", part.stream().map(Observation::failure).toArray(String[]::new),
                "excluded", given.stream().map(Imported.Run::excluded).toArray(Boolean[]::new));
    }
}
