package io.winnow.worker.solver;

import io.winnow.model.api.StudyFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Lays out a fresh copy of a study's files. */
public final class RunFolder {
    /** Gives a file on this machine with the content of a study's file. */
    @FunctionalInterface
    public interface Source {
        Path locate(StudyFile file) throws IOException, InterruptedException;
    }

    private RunFolder() {}

    public static void create(Path directory, List<StudyFile> files, Source source)
            throws IOException, InterruptedException {
        Files.createDirectories(directory);
        for (StudyFile file : files) {
            Path target = directory.resolve(file.path());
            if (file.folder()) {
                Files.createDirectories(target);
                continue;
            }
            Files.createDirectories(target.getParent());
            // From a stream, so that the copy takes the user's umask and not the mode of the source.
            try (InputStream content = Files.newInputStream(source.locate(file))) {
                Files.copy(content, target);
            }
            if (file.executable() && !target.toFile().setExecutable(true)) {
                throw new IOException(target + " cannot be made executable");
            }
        }
    }
}
