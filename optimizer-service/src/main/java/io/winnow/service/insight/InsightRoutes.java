package io.winnow.service.insight;

import io.winnow.model.history.Estimate;
import io.winnow.model.history.Observation;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.Objective;
import io.winnow.model.study.ObservationReader;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.Variable;
import io.winnow.model.text.Scratch;
import io.winnow.optimizer.analysis.PredictedFront;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.Footprint;
import io.winnow.service.study.Fronts;
import io.winnow.service.study.Histories;
import io.winnow.service.study.Revisions;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.web.Bodies;
import io.winnow.service.web.Downloads;
import io.winnow.service.web.Paging;
import io.winnow.service.web.Refused;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1/studies/{id}")
class InsightRoutes {
    /** The most that a stretch of a history takes while it is written. */
    private static final long MEMORY_FOR_CSV = 80L << 20;

    record Prediction(String fidelity, Map<String, Object> variables, Map<String, Estimate> outputs) {}

    private final Studies studies;
    private final Evaluations evaluations;
    private final Convergence convergence;
    private final Models models;
    private final Revisions revisions;
    private final Histories histories;
    private final Fronts fronts;
    private final HeapBudget heap;
    private final Settings settings;

    InsightRoutes(
            Studies studies,
            Evaluations evaluations,
            Convergence convergence,
            Models models,
            Revisions revisions,
            Histories histories,
            Fronts fronts,
            HeapBudget heap,
            Settings settings) {
        this.revisions = revisions;
        this.studies = studies;
        this.evaluations = evaluations;
        this.convergence = convergence;
        this.models = models;
        this.histories = histories;
        this.fronts = fronts;
        this.heap = heap;
        this.settings = settings;
    }

    @GetMapping("/convergence")
    Convergence.Progress convergence(
            @PathVariable UUID id, @RequestParam(defaultValue = "false") boolean improvements, Paging paging) {
        return convergence.page(studies.visible(id), improvements, paging);
    }

    @GetMapping("/model")
    ModelView model(
            @PathVariable UUID id,
            @RequestParam(defaultValue = "") String x,
            @RequestParam(defaultValue = "") String y,
            @RequestParam(defaultValue = "") String objective) {
        StudyRow study = studies.visible(id);
        List<String> objectives =
                study.definition().objectives().stream().map(Objective::name).toList();
        String shown = objective.isEmpty() ? objectives.get(0) : objective;
        if (!objectives.contains(shown)) {
            throw new InvalidStudyException("objective", "must be one of " + String.join(", ", objectives));
        }
        if (x.isEmpty() && y.isEmpty()) {
            return models.view(study, shown);
        }
        List<String> names =
                study.definition().freeVariables().stream().map(Variable::name).toList();
        if (!names.contains(x) || !names.contains(y) || x.equals(y)) {
            throw new InvalidStudyException(
                    names.contains(x) ? "y" : "x", "x and y must be two of " + String.join(", ", names));
        }
        return models.view(study, shown, x, y);
    }

    @GetMapping("/model/front")
    PredictedFront front(@PathVariable UUID id) {
        StudyRow study = studies.visible(id);
        if (!study.definition().multiObjective()) {
            throw Refused.conflict("The study has one objective, so it has a best design and no front.");
        }
        return models.front(study);
    }

    /** Answers an object with an object, and a list with a list. */
    @PostMapping("/predictions")
    Object predict(@PathVariable UUID id, InputStream body) throws IOException {
        StudyRow study = studies.visible(id);
        StudyDefinition definition = study.definition();
        JsonNode given = Bodies.json(body);
        List<Observation> designs = ObservationReader.designs(definition, given);
        List<Map<String, Estimate>> estimates = models.predict(study, designs);
        List<Prediction> predictions = IntStream.range(0, designs.size())
                .mapToObj(i ->
                        new Prediction(designs.get(i).fidelity(), designs.get(i).variables(), estimates.get(i)))
                .toList();
        return given.isArray() ? predictions : predictions.get(0);
    }

    @GetMapping("/history")
    void history(@PathVariable UUID id, HttpServletResponse response) throws IOException {
        StudyRow row = studies.visible(id);
        StudyDefinition study = row.definition();
        Set<Integer> front = fronts.members(row);
        Scratch csv;
        try (HeapBudget.Reservation unused = heap.reserve(Math.min(
                MEMORY_FOR_CSV,
                Footprint.ofHistory(study, evaluations.total(id)).bytes()))) {
            csv = HistoryCsv.of(
                    study,
                    histories.allWithGradients(id),
                    front,
                    revisions.amendedBeyondStops(row),
                    settings.uploads());
        }
        try (csv) {
            if (!studies.require(id).definition().variables().equals(study.variables())) {
                throw new ResponseStatusException(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "The study was amended while its history was being read. Try again.");
            }
            Downloads.send(response, study.name() + ".csv", "text/csv", csv);
        }
    }
}
