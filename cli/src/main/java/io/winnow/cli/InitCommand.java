package io.winnow.cli;

import static java.util.Objects.requireNonNull;

import io.winnow.client.command.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a commented study and a solver script that run as they are.",
        footer = "%nExample: winnow init wing && winnow run wing/study.yaml")
final class InitCommand implements Callable<Integer> {
    /** Hidden, so that it does not travel to workers. */
    private static final String SCHEMA = ".study.schema.json";

    private static final List<String> FILES = List.of("study.yaml", "solve.sh");

    @Parameters(paramLabel = "DIR", defaultValue = ".", description = "Where to write them. Default: here.")
    private Path folder;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        List<Path> files =
                FILES.stream().map(name -> folder.resolve(name).normalize()).toList();
        for (Path file : files) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInput(file + " exists, and init overwrites nothing. Name another folder: winnow init DIR");
            }
            Destination.prepareFile("DIR", file);
        }
        for (Path file : files) {
            copy("/init/" + file.getFileName(), file);
        }
        copy("/study.schema.json", folder.resolve(SCHEMA));
        if (!files.get(1).toFile().setExecutable(true, false)) {
            throw new IOException(files.get(1) + " cannot be made executable");
        }
        Path study = files.get(0);
        output.print(
                Map.of("files", files.stream().map(Path::toString).toList()),
                () -> "Wrote " + study + " and " + files.get(1) + ". Put your solver in, and then:\n  winnow try "
                        + study + "\n  winnow run " + study);
        return 0;
    }

    private static void copy(String resource, Path target) throws IOException {
        try (InputStream content = requireNonNull(InitCommand.class.getResourceAsStream(resource))) {
            Files.write(target, content.readAllBytes());
        }
    }
}
