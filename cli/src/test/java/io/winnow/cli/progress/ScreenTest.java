package io.winnow.cli.progress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScreenTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    private String draw(boolean terminal) {
        try (Screen screen = new Screen(new PrintStream(bytes, true, UTF_8), terminal)) {
            screen.show(List.of("solver said \u001b[2J"), List.of("bar", "best"));
        }
        return bytes.toString(UTF_8);
    }

    @Test
    void aPipeGetsPlainLinesAndNoPanel() {
        assertThat(draw(false)).isEqualTo("solver said ?[2J\n");
    }

    @Test
    void aTerminalGetsThePanelWhichIsErasedAtTheEnd() {
        assertThat(draw(true))
                .contains("bar", "best")
                .doesNotContain("\u001b[2J")
                .endsWith("\u001b[2F\u001b[J");
    }
}
