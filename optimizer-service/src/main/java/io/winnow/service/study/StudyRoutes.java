package io.winnow.service.study;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.Page;
import io.winnow.model.api.StudyFile;
import io.winnow.model.api.StudySummary;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import io.winnow.service.access.Caller;
import io.winnow.service.web.Locations;
import io.winnow.service.web.Paging;
import io.winnow.service.web.Refused;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/studies")
class StudyRoutes {
    private static final int ROWS_AT_ONCE = 200;

    private final Submissions submissions;

    private final Summaries summaries;
    private final Studies studies;
    private final Evaluations evaluations;
    private final Iterations iterations;
    private final Revisions revisions;

    StudyRoutes(
            Submissions submissions,
            Summaries summaries,
            Studies studies,
            Evaluations evaluations,
            Iterations iterations,
            Revisions revisions) {
        this.submissions = submissions;

        this.summaries = summaries;
        this.studies = studies;
        this.evaluations = evaluations;
        this.iterations = iterations;
        this.revisions = revisions;
    }

    @PostMapping
    ResponseEntity<StudySummary> submit(
            HttpServletRequest request, @RequestHeader(name = "Idempotency-Key", required = false) @Nullable String key)
            throws IOException, ServletException {
        StudyRow study = submissions.submit(Upload.read(request), key, Caller.current());
        return ResponseEntity.created(Locations.of(request, "/api/v1/studies/" + study.id()))
                .body(summaries.of(study));
    }

    @GetMapping
    Page<StudySummary> list(@RequestParam(defaultValue = "false") boolean runningFirst, Paging paging) {
        String[] pools = Caller.current().pools();
        return paging.of(
                (offset, limit) -> studies.newestFirst(pools, runningFirst, offset, limit).stream()
                        .map(summaries::of),
                () -> studies.countIn(pools));
    }

    @GetMapping("/{id}")
    StudySummary summary(@PathVariable UUID id) {
        return summaries.of(studies.visible(id));
    }

    @GetMapping("/{id}/definition")
    StudyDefinition definition(@PathVariable UUID id, @RequestParam(required = false) @Nullable Integer revision) {
        return revision(id, revision).definition();
    }

    @GetMapping("/{id}/files")
    Page<StudyFile> files(
            @PathVariable UUID id, @RequestParam(required = false) @Nullable Integer revision, Paging paging) {
        return paging.of(revision(id, revision).files());
    }

    private Revisions.Revision revision(UUID id, @Nullable Integer number) {
        return revisions.get(id, requireNonNullElse(number, studies.visible(id).revision()));
    }

    @GetMapping("/{id}/evaluations")
    Page<EvaluationInfo> evaluations(
            @PathVariable UUID id,
            @RequestParam(defaultValue = "") String state,
            @RequestParam(defaultValue = "") String fidelity,
            @RequestParam(defaultValue = "false") boolean excluded,
            Paging paging) {
        StudyRow study = studies.visible(id);
        if (state.isEmpty() && fidelity.isEmpty() && !excluded) {
            return paging.of((offset, limit) -> stretch(id, offset, limit).stream(), () -> evaluations.total(id));
        }
        String stored = state.isEmpty()
                ? ""
                : Refused.ifIllegal("state", () -> Words.parse(EvaluationState.class, state))
                        .name();
        String name = fidelity.isEmpty()
                ? ""
                : Refused.ifIllegal("fidelity", () -> study.definition().fidelity(fidelity))
                        .name();
        if (excluded) {
            return paging.of(
                    (offset, limit) -> evaluations.excluded(id, stored, name, offset, limit).stream()
                            .map(EvaluationRow::info),
                    () -> evaluations.countExcluded(id, stored, name));
        }
        return paging.of(
                (offset, limit) -> evaluations.matching(id, stored, name, offset, limit).stream()
                        .map(EvaluationRow::info),
                () -> evaluations.countMatching(id, stored, name));
    }

    /** In parts, since a run with a thousand outputs takes far more memory as its stored text. */
    private List<EvaluationInfo> stretch(UUID id, int offset, int limit) {
        List<EvaluationInfo> found = new ArrayList<>();
        for (int asked = 0; asked < limit && found.size() == asked; asked += ROWS_AT_ONCE) {
            evaluations
                    .stretch(id, offset + asked, Math.min(ROWS_AT_ONCE, limit - asked))
                    .forEach(row -> found.add(row.info()));
        }
        return found;
    }

    @GetMapping("/{id}/iterations")
    Page<IterationRow.View> iterations(@PathVariable UUID id, Paging paging) {
        studies.visible(id);
        return paging.of(
                (offset, limit) ->
                        iterations.stretch(id, offset, limit).stream().map(IterationRow::view),
                () -> iterations.countByStudyId(id));
    }
}
