package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.client.command.BadInput;
import io.winnow.model.api.ImportResult;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Adds a table of earlier runs to a study that has been submitted.",
        footer = "%nExample: winnow import ID runs.xlsx --fidelity high --column 'chord=Chord (mm)'")
final class ImportCommand implements Callable<Integer> {
    @Mixin
    private RemoteStudy study;

    @Parameters(index = "1", paramLabel = "FILE", description = "CSV, TSV, xlsx, a Dakota tabular file or a history.")
    private Path file;

    @Option(names = "--fidelity", paramLabel = "NAME", description = "That of all its rows.")
    private @Nullable String fidelity;

    @Option(
            names = "--column",
            paramLabel = "NAME=COLUMN",
            description =
                    "The heading or the number of the column for a variable, an output, fidelity or state. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "Of a workbook.")
    private @Nullable String sheet;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "For a table that leaves it open.")
    private @Nullable String decimal;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new BadInput(file + " is not a file that can be read.");
        }
        String query = Stream.concat(
                        Stream.of(
                                parameter("file", file.getFileName()),
                                parameter("fidelity", fidelity),
                                parameter("sheet", sheet),
                                parameter("decimal", decimal)),
                        columns.stream().map(column -> parameter("column", column)))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("&"));
        ImportResult result = study.api().importTable(study.id(), query, file);
        output.print(
                result,
                () -> Stream.concat(
                                Stream.of("Imported " + result.succeeded() + " results and " + result.failed()
                                        + " failed designs."),
                                result.notes().stream())
                        .collect(Collectors.joining("\n")));
        return 0;
    }

    private static String parameter(String name, @Nullable Object value) {
        return value == null ? "" : name + "=" + URLEncoder.encode(value.toString(), UTF_8);
    }
}
