package io.winnow.cli;

import io.winnow.cli.study.HistoryFile;
import io.winnow.cli.study.StudyApi;
import io.winnow.client.command.BadInput;
import io.winnow.client.command.Commands;
import io.winnow.model.text.Json;
import io.winnow.model.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes a study's history at full precision: as CSV, or as JSON with its iterations too.",
        footer = "%nExample: winnow export ID --output vane.csv")
final class ExportCommand implements Callable<Integer> {
    enum Format {
        CSV,
        JSON
    }

    @Mixin
    private RemoteStudy study;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: stdout.")
    private @Nullable Path file;

    @Option(names = "--format", paramLabel = "csv|json", description = "Default: by the file's name, or else csv.")
    private @Nullable String format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String given = format;
        Path target = file;
        boolean asJson = json
                || (given == null
                        ? String.valueOf(target).toLowerCase(Locale.ROOT).endsWith(".json")
                        : BadInput.check("--format", () -> Words.parse(Format.class, given)) == Format.JSON);
        if (target != null) {
            Destination.prepareFile("--output", target);
        }
        StudyApi api = study.api();
        UUID id = study.id();
        HistoryFile.copy(asJson ? whole -> api.export(id, whole) : whole -> api.history(id, whole), target);
        if (target == null) {
            if (System.out.checkError()) {
                throw new IOException("The history could not be written to stdout in full.");
            }
        } else {

            Commands.say("The history is in " + target);
            if (json) {
                System.out.println(Json.MAPPER.writeValueAsString(Map.of("export", target.toString())));
            }
        }
        return 0;
    }
}
