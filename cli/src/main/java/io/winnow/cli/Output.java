package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cli.progress.SummaryText;
import io.winnow.model.api.EvaluationInfo;
import io.winnow.model.api.StudyState;
import io.winnow.model.api.StudySummary;
import io.winnow.model.text.Json;
import io.winnow.model.text.Text;
import io.winnow.model.text.Words;
import java.io.OutputStreamWriter;
import java.util.function.Supplier;
import picocli.CommandLine.Option;
import tools.jackson.core.StreamWriteFeature;

/** What a command prints on stdout. */
final class Output {
    @Option(names = "--json", description = "Print one JSON value and nothing else on stdout.")
    private boolean json;

    void print(Object value, Supplier<String> text) {
        if (json) {
            // Not by way of a text, as it may hold all the runs of a large table.
            Json.MAPPER
                    .writer()
                    .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .writeValue(new OutputStreamWriter(System.out, UTF_8), value);
            System.out.println();
        } else {
            System.out.println(Text.printable(text.get()));
        }
    }

    void print(StudySummary summary) {
        print(summary, () -> SummaryText.of(summary));
    }

    void print(EvaluationInfo info) {
        print(
                info,
                () -> "Evaluation " + info.evaluation().evaluation() + " is "
                        + Words.of(info.evaluation().state()) + ".");
    }

    boolean json() {
        return json;
    }

    /** Prints the summary of a study that was waited for, and returns the exit code. */
    int conclude(StudySummary summary) {
        print(summary);
        return summary.state() == StudyState.FAILED || summary.state() == StudyState.CANCELLED ? 1 : 0;
    }
}
