package io.winnow.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudySummary;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Json;
import io.winnow.optimizer.analysis.PredictedFront;
import io.winnow.service.insight.Convergence;
import io.winnow.service.insight.ModelView;
import io.winnow.service.study.Evaluations;
import io.winnow.service.study.IterationRow;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;

/** One HTML file that holds the dashboard's panels and a study's data, and asks no server for anything. */
final class ReportPage {
    private static final Pattern IMPORT = Pattern.compile("(\\b(?:from|import) \")(\\.\\.?/[^\"]+)\"");
    private static final String ENTRY = "report.js";
    private static final String PREFIX = "winnow/";

    /** @param order its place among all the runs that have ended, from 1 */
    record Step(@JsonUnwrapped Convergence.Point point, int order) {}

    /**
     * What the models say.
     *
     * @param models by objective
     * @param predicted has no designs with one objective
     */
    record Modelled(Map<String, ModelView> models, PredictedFront predicted) {}

    /**
     * @param hypervolume is empty with one objective
     * @param tally counts all the study's runs, of which the evaluations may be a part
     * @param omissions a sentence for each thing that it leaves out
     */
    record Data(
            StudySummary summary,
            StudyDefinition definition,
            List<EvaluationInfo> evaluations,
            List<Evaluations.Tally> tally,
            List<Step> progress,
            List<Convergence.Volume> hypervolume,
            List<IterationRow.View> iterations,
            @JsonUnwrapped Modelled modelled,
            List<String> omissions,
            Instant generated) {}

    private ReportPage() {}

    static String of(Data data) {
        Map<String, String> modules = new TreeMap<>();
        addModule(ENTRY, modules);
        return """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; script-src data: 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
        <title>%s - Winnow report</title>
        <link rel="icon" href="%s">
        <style>%s</style>
        <div id="app"></div>
        <script type="application/json" id="data">%s</script>
        <script src="%s"></script>
        <script type="importmap">%s</script>
        <script type="module">import "%s";</script>
        </html>
        """.formatted(
                        HtmlUtils.htmlEscape(data.summary().name()),
                        url("image/svg+xml", Assets.read("favicon.svg")),
                        Assets.read("dashboard.css"),
                        // With no '<' in it, a user's text cannot end the script element.
                        Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c"),
                        url("text/javascript", Assets.read(Assets.CHARTS)),
                        Json.MAPPER.writeValueAsString(Map.of("imports", modules)),
                        PREFIX + ENTRY);
    }

    /** A module in a data URL has no folder, so its imports go by the names of an import map. */
    private static void addModule(String name, Map<String, String> modules) {
        if (modules.putIfAbsent(PREFIX + name, "") == null) {
            String source = IMPORT.matcher(Assets.read(name)).replaceAll(found -> {
                String imported = URI.create(name).resolve(found.group(2)).getPath();
                addModule(imported, modules);
                return found.group(1) + PREFIX + imported + "\"";
            });
            modules.put(PREFIX + name, url("text/javascript", source));
        }
    }

    private static String url(String type, String content) {
        return "data:" + type + ";charset=utf-8;base64," + Base64.getEncoder().encodeToString(content.getBytes(UTF_8));
    }
}
