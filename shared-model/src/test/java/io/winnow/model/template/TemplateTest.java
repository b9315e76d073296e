package io.winnow.model.template;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.model.study.Fidelity;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.study.Wiring;
import io.winnow.model.text.SolverNumbers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest {
    private static final Fidelity FINE = new Fidelity(
            "high",
            1,
            "true",
            null,
            null,
            null,
            false,
            null,
            null,
            new Wiring(null, null, null, null, Map.of("mesh", "fein_ä", "cells", "040"), null, null));

    private static byte[] fill(byte[] content, double x, String... delimiters) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Template("deck", new ByteArrayInputStream(content), List.of(delimiters))
                .fill(Template.values(FINE, 17, Map.of("x", x)), out);
        return out.toByteArray();
    }

    private static String fill(String text, double x) throws IOException {
        return new String(fill(text.getBytes(UTF_8), x), UTF_8);
    }

    private static StudyDefinition study(String low) {
        return StudyReader.read("""
        name: deck
        variables: [{name: x, lower: -1000, upper: 1}]
        objectives: [{name: y}]
        templates: [deck]
        fidelities: [{name: low, cost: 1, command: a, %s}, {name: high, cost: 1, command: a, constants: {cells: 9}}]
        stop: {cost: 9}""".formatted(low).getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <% x %>        | 0.30000000000000004 | [0.30000000000000004]
        <%X%>          | 1e-7                | [0.00000010]
        <% x:10.3f %>  | -2.0625             | [    -2.062]
        <% x:<10.3f %> | 2                   | [2.000     ]
        <% x:+08.2f %> | 2                   | [+0002.00]
        <% x:.3e %>    | 12345.678           | [1.235e+04]
        <% x:12.4D %>  | 0                   | [  0.0000D+00]
        <% x:4d %>     | 41.6                | [  42]
        <% x:8 %>      | 0.123456789         | [.1234568]
        <% x:8 %>      | -123456789          | [-1.235E8]
        <% x:8 %>      | 0.0000123456        | [1.235E-5]
        <% x:8 %>      | 1234567.25          | [1234567.]
        <% cells:5 %>  | 0                   | [  040]
        <% mesh %>     | 0                   | [fein_ä]
        <%fidelity%><%evaluation:03d%> | 0   | [high017]
        """)
    void writesAValueInItsFormat(String placeholder, double x, String expected) throws IOException {
        assertThat(fill("[" + placeholder + "]", x)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "x-UTF-16LE-BOM"})
    void leavesEveryOtherByteAsItWas(String encoding) throws IOException {
        String deck = "inlet {{ value $U; }} // ${x} 20 °C\r\n\r\nu %s;\rend";
        assertThat(fill(deck.formatted("<% x %>").getBytes(encoding), 1.5))
                .isEqualTo(deck.formatted("1.5").getBytes(encoding));
    }

    @Test
    void takesOtherDelimiters() throws IOException {
        assertThat(fill("<% a %> @x@ @x@".getBytes(UTF_8), 2, "@", "@"))
                .asString()
                .isEqualTo("<% a %> 2.0 2.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <% y %>      | deck, line 3: unknown placeholder 'y'; there are evaluation, fidelity, x.
        <% x_ %>     | deck, line 3: unknown placeholder 'x_'; did you mean 'x'?
        <% x sep=' ' %> | x: is no array
        <% x         | deck, line 3: '<%' is not closed
        <% x:6.2f %> | deck, line 3: x: -1000.00 does not fit in 6 columns
        <% x:%f %>   | is no format
        <% cells %>  | fidelity low sets no such constant
        {x}          | holds no placeholder, such as <% x %>
        """)
    void aFaultIsFoundBeforeAnyRunAndSaidOnce(String line, String message) {
        assertThatThrownBy(() -> TemplateCheck.run(
                        study(""),
                        List.of("deck"),
                        path -> new ByteArrayInputStream(("a\r\nb\n" + line + "\n").getBytes(UTF_8))))
                .isInstanceOfSatisfying(
                        InvalidStudyException.class,
                        thrown -> assertThat(thrown.faults())
                                .singleElement()
                                .asString()
                                .contains(message));
    }

    @Property(seed = "1", tries = 300)
    void aValueReadsBackBitForBitAndKeepsItsWidth(@ForAll long bits) throws IOException {
        double value = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(value) && value != 0 && Math.abs(value) < 1e308);

        for (String placeholder : List.of("<% x %>", "<% x:.16e %>", "<% x:.16D %>")) {
            assertThat(SolverNumbers.parse(fill(placeholder, value))).hasValue(value);
        }
        String field = fill("<% x:12 %>", value);
        assertThat(field).hasSize(12).contains(".");
        assertThat(Double.parseDouble(field) / value).isBetween(0.9999, 1.0001);
    }

    @Property(seed = "1", tries = 500)
    void anyBytesAreFilledOrRefusedByLine(
            @ForAll byte[] before,
            @ForAll @Chars({'x', ':', '.', '9', 'f', '%', '>', '<', '\n', '0'}) @StringLength(max = 9) String inside)
            throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes(before);
        content.writeBytes(("<%x" + inside + "%>").getBytes(UTF_8));
        try {
            assertThat(Arrays.copyOf(fill(content.toByteArray(), 0.5), before.length))
                    .isEqualTo(before);
        } catch (InvalidStudyException e) {
            assertThat(e).hasMessageStartingWith("deck, line ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <% bump %>                | 0.5, -1.25, 2.0
        <% BUMP:.1f sep=" " %>    | 0.5 -1.2 2.0
        <% bump sep = ': ' %>     | 0.5: -1.25: 2.0
        <% bump:5.2f sep="" %>    | ` 0.50-1.25 2.00`
        <% bump_2 %>              | -1.25
        """)
    void writesAWholeArrayInItsOrder(String placeholder, String expected) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Template("deck", new ByteArrayInputStream(placeholder.getBytes(UTF_8)), List.of())
                .fill(Template.values(FINE, 1, Map.of("bump_3", 2.0, "bump_1", 0.5, "bump_2", -1.25)), out);

        assertThat(out.toString(UTF_8)).isEqualTo(expected);
    }
}
