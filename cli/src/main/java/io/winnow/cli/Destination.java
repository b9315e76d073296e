package io.winnow.cli;

import static java.util.Objects.requireNonNullElse;

import io.winnow.client.command.BadInput;
import io.winnow.model.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds out that a file cannot be written before the work starts, and not days later. */
final class Destination {
    private Destination() {}

    /** Makes the folders above the file. */
    static void prepareFile(String flag, Path file) {
        Path folder = requireNonNullElse(file.toAbsolutePath().getParent(), file);
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BadInput(flag + ": " + Causes.of(e));
        }
        if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new BadInput(flag + ": " + file + " cannot be written as a file.");
        }
    }
}
