package io.winnow.model.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.text.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class CompactMapTest {
    @Provide
    Arbitrary<Map<String, Object>> designs() {
        Arbitrary<Object> values = Arbitraries.oneOf(
                Arbitraries.doubles(), Arbitraries.of(-0.0, Double.NaN), Arbitraries.longs(), Arbitraries.strings());
        return Arbitraries.maps(Arbitraries.strings().withCharRange('a', 'd').ofMaxLength(2), values)
                .ofMaxSize(8);
    }

    @Property(seed = "1", tries = 300)
    void isEqualToWhatItCopiesAndInItsOrder(@ForAll("designs") Map<String, Object> design) {
        Map<String, Object> copy = CompactMap.copyOf(design);

        assertThat(copy.equals(design) && design.equals(copy)).isTrue();
        assertThat(copy)
                .hasSameHashCodeAs(design)
                .hasToString(design.toString())
                .doesNotContainKey("other");
        assertThat(Json.MAPPER.writeValueAsString(copy)).isEqualTo(Json.MAPPER.writeValueAsString(design));
    }

    @Test
    void cannotBeChanged() {
        Map<String, Double> copy = CompactMap.copyOf(new HashMap<>(Map.of("x", 1.0)));

        assertThatThrownBy(() -> copy.put("x", 2.0)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> copy.remove("x")).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void designsOfSmallWholeNumbersHaveHashesOfTheirOwn() {
        Stream<Map<String, Object>> grid =
                LongStream.range(0, 1000).mapToObj(n -> Map.of("a", n % 10, "b", n / 10 % 10, "c", n / 100));

        assertThat(grid.map(Designs::hash).distinct().count()).isGreaterThan(900);
    }
}
