package io.winnow.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.api.StudySummary;
import io.winnow.model.study.Objective;
import io.winnow.model.text.Scratch;
import io.winnow.model.text.Sha256;
import io.winnow.optimizer.analysis.PredictedFront;
import io.winnow.service.insight.ModelView;
import io.winnow.service.insight.Models;
import io.winnow.service.runtime.HeapBudget;
import io.winnow.service.runtime.Settings;
import io.winnow.service.study.Studies;
import io.winnow.service.study.StudyRow;
import io.winnow.service.study.Summaries;
import io.winnow.service.web.Downloads;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DashboardRoutes {
    /** The scripts and styles of a report. */
    private static final long BYTES_OF_ASSETS = 2_000_000;
    /** By trial, how many times its length a report takes in memory while it is made. */
    private static final int COPIES = 8;

    private final Map<String, ResponseEntity<byte[]>> answers = new ConcurrentHashMap<>();
    private final Studies studies;
    private final Summaries summaries;
    private final Models models;
    private final ReportContents contents;
    private final HeapBudget heap;
    private final Settings settings;

    DashboardRoutes(
            Studies studies,
            Summaries summaries,
            Models models,
            ReportContents contents,
            HeapBudget heap,
            Settings settings) {
        this.studies = studies;
        this.summaries = summaries;
        this.models = models;
        this.contents = contents;
        this.heap = heap;
        this.settings = settings;
    }

    @GetMapping("/")
    ResponseEntity<byte[]> page() {
        return asset("index.html");
    }

    @GetMapping("/assets/{*path}")
    ResponseEntity<byte[]> asset(@PathVariable String path) {
        return answers.computeIfAbsent(path.replaceFirst("^/", ""), name -> {
            String content = Assets.read(name);
            return ResponseEntity.ok()
                    .contentType(
                            new MediaType(MediaTypeFactory.getMediaType(name).orElseThrow(), UTF_8))
                    .cacheControl(CacheControl.noCache())
                    .eTag(Sha256.of(content))
                    .body(content.getBytes(UTF_8));
        });
    }

    @GetMapping("/api/v1/studies/{id}/report")
    void report(@PathVariable UUID id, HttpServletResponse response) throws IOException {
        StudyRow study = studies.visible(id);
        StudySummary summary = summaries.of(study);
        ReportPage.Modelled modelled = modelled(study);
        ReportContents.Extent extent = contents.measure(id);
        try (Scratch page = new Scratch(settings.uploads())) {
            try (HeapBudget.Reservation unused = heap.reserve(COPIES * (BYTES_OF_ASSETS + extent.bytesKept()))) {
                page.append(ReportPage.of(contents.of(study, extent, summary, modelled))
                        .getBytes(UTF_8));
            }
            Downloads.send(response, summary.name() + ".html", MediaType.TEXT_HTML_VALUE, page);
        }
    }

    private ReportPage.Modelled modelled(StudyRow study) {
        Map<String, ModelView> views = new LinkedHashMap<>();
        for (Objective objective : study.definition().objectives()) {
            views.put(objective.name(), models.currentView(study, objective.name()));
        }
        return new ReportPage.Modelled(
                views,
                study.definition().multiObjective() ? models.currentFront(study) : new PredictedFront(List.of()));
    }
}
