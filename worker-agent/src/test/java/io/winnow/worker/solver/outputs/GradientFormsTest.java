package io.winnow.worker.solver.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.history.Gradients;
import io.winnow.model.study.GradientReader;
import io.winnow.model.study.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GradientFormsTest {
    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 150, seed = "1")
    void aGradientReadsBackExactlyFromEveryForm(@ForAll long seed) throws BadResults {
        Random random = new Random(seed);
        Map<String, Double> slopes = new LinkedHashMap<>();
        for (int i = 1, count = 1 + random.nextInt(30); i <= count; i++) {
            slopes.put("b_" + i, random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20));
        }
        List<String> names = List.copyOf(slopes.keySet());
        String exponent = any(random, List.of("e", "E", "D"));
        List<String> printed = slopes.values().stream()
                .map(slope -> String.format(Locale.ROOT, "%+.17e", slope).replace("e", exponent))
                .toList();
        List<String> members = new ArrayList<>(IntStream.range(0, names.size())
                .mapToObj(i -> "\"" + names.get(i) + "\": " + printed.get(i))
                .toList());
        Collections.shuffle(members, random);
        String json = any(
                random,
                List.of(printed.toString(), "{\"b\": " + printed + "}", "{" + String.join(",\n", members) + "}"));
        String lines = any(random, List.of("", "DRAG gradient \n", "# 2 of 3\n\nd/dx\n"))
                + String.join(any(random, List.of("\n", " \n\n\t", ",\n", " # slope\n")), printed);
        String brackets = "1 y\n[" + String.join(any(random, List.of(" ", "\n", "\t ")), printed) + " ]";
        GradientReader reader = new GradientReader(names, names, Wiring.NONE);
        List<String> asked = List.of("y");

        assertThat(List.of(
                        JsonGradients.parse("{\"gradients\": {\"y\": " + json + "}}", "file", asked, reader),
                        reader.list("y", GradientFile.numbers(lines, "file", names.size())),
                        DakotaGradients.parse(brackets, "file", asked, asked, reader)))
                .containsOnly(Gradients.of(Map.of("y", slopes)));
    }
}
