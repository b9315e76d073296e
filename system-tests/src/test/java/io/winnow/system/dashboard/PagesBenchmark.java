package io.winnow.system.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.system.harness.Api;
import io.winnow.system.harness.SharedCoordinator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Prints how long a large study's pages and lists take. Run by tools/pages, and not by the build. */
@ExtendWith(SharedCoordinator.class)
class PagesBenchmark {
    private static final int EVALUATIONS = 5000;
    private static final int VARIABLES = 7;
    private static final int REPEATS = 9;

    /** Milliseconds from the start of the navigation to the frame after the one in which the selector first matched. */
    private static final String DRAWN = """
            const frame = () => new Promise(requestAnimationFrame);
            return (async () => {
                while (!document.querySelector(arguments[0])) await frame();
                await frame();
                return Math.round(performance.now());
            })();
            """;

    @Test
    void aStudyOfFiveThousandEvaluations(Api api) throws Exception {
        String study = largeStudy(api);
        try (Browser browser = new Browser()) {
            browser.signIn(api, "/submit");
            String url = api.url() + "/#" + study;
            List<Long> withModel = new ArrayList<>();
            time("the overview", () -> {
                long drawn = (Long) browser.open(url).script(DRAWN, "[aria-label='Parallel coordinates'] canvas");
                withModel.add((Long) browser.script(DRAWN, "[aria-label='Cross-validation'] canvas"));
                return drawn;
            });
            print("the overview with the model's panels", withModel);
            time("the table of evaluations", () ->
                    (Long) browser.open(url + "/evaluations").script(DRAWN, "tbody tr"));
            assertThat(browser.errors()).isEmpty();
        }
        for (String route : List.of(
                "/studies",
                study,
                study + "/evaluations",
                study + "/evaluations?limit=1000&offset=4000",
                study + "/convergence?limit=1000&offset=4000",
                study + "/convergence?improvements=true",
                study + "/iterations")) {
            time("GET " + route.replace(study, "/studies/ID"), () -> {
                long start = System.nanoTime();
                assertThat(api.send("GET", "/api/v1" + route, "").statusCode()).isEqualTo(200);
                return (System.nanoTime() - start) / 1_000_000;
            });
        }
    }

    private static void time(String label, Callable<Long> milliseconds) throws Exception {
        List<Long> times = new ArrayList<>();
        for (int i = 0; i < REPEATS; i++) {
            times.add(milliseconds.call());
        }
        print(label, times);
    }

    private static void print(String label, List<Long> times) {
        long first = times.get(0);
        times.sort(null);
        System.out.printf(
                "%-56s first %5d ms, median %5d ms, slowest %5d ms%n",
                label, first, times.get(REPEATS / 2), times.get(REPEATS - 1));
    }

    /** A paused study with known results, one in five at high fidelity. Returns its route. */
    private static String largeStudy(Api api) throws Exception {
        List<String> names =
                IntStream.range(0, VARIABLES).mapToObj(i -> "x" + i).toList();
        Map<String, Object> definition = Map.of(
                "name", "large",
                "variables",
                        names.stream()
                                .map(name -> Map.of("name", name, "lower", 0, "upper", 1))
                                .toList(),
                "objectives", List.of(Map.of("name", "y")),
                "fidelities",
                        List.of(
                                Map.of("name", "low", "cost", 0.1, "external", true),
                                Map.of("name", "high", "cost", 1, "external", true)),
                "stop", Map.of("cost", 100));
        String study = "/studies/" + post(api, "/studies", definition).get("id").asString();
        post(api, study + "/pause", Map.of());

        Random random = new Random(1);
        List<Map<String, Object>> results = new ArrayList<>();
        for (int i = 0; i < EVALUATIONS; i++) {
            Map<String, Object> design = new LinkedHashMap<>();
            names.forEach(name -> design.put(name, random.nextDouble()));
            double y = design.values().stream()
                    .mapToDouble(x -> (double) x * Math.sin(5 * (double) x))
                    .sum();
            boolean high = i % 5 == 0;
            results.add(Map.of(
                    "fidelity",
                    high ? "high" : "low",
                    "variables",
                    design,
                    "outputs",
                    Map.of("y", high ? y : 0.8 * y + 1, "mass", random.nextDouble())));
        }
        post(api, study + "/observations", results);
        assertThat(api.client()
                        .get(study + "/evaluations", JsonNode.class)
                        .get("total")
                        .asInt())
                .isGreaterThanOrEqualTo(EVALUATIONS);
        return study;
    }

    private static JsonNode post(Api api, String route, Object body) throws Exception {
        return api.client().call("POST", route, body, JsonNode.class);
    }
}
