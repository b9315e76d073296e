package io.winnow.worker.solver;

import io.winnow.client.disk.Disk;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.DakotaCopies;
import io.winnow.model.work.Assignment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Makes a run's folder look like Dakota's work directory. */
final class DakotaFolder {
    private DakotaFolder() {}

    /**
     * A copy replaces what has its name at the top, since Dakota's work directory would not hold that at all.
     *
     * @return whether anything was copied
     */
    static boolean copyToTop(Assignment assignment, Path directory) throws IOException {
        List<Path> sources = DakotaCopies.select(
                assignment.fidelity(),
                assignment.files().stream().map(StudyFile::path).toList());
        List<Path> nested =
                sources.stream().filter(path -> path.getNameCount() > 1).toList();
        if (nested.isEmpty()) {
            return false;
        }
        // By way of another folder, because a copy may replace the folder that it or a later one comes from.
        Path staging = Files.createTempDirectory(directory, ".copies");
        for (Path source : nested) {
            copy(directory.resolve(source), staging.resolve(source.getFileName()));
        }
        for (Path source : nested) {
            Path target = directory.resolve(source.getFileName());
            Disk.delete(target);
            Files.move(staging.resolve(source.getFileName()), target);
        }
        Files.delete(staging);
        return true;
    }

    private static void copy(Path source, Path target) throws IOException {
        try (Stream<Path> tree = Files.walk(source)) {
            for (Path path : tree.toList()) {
                Files.copy(path, target.resolve(source.relativize(path)));
            }
        }
    }
}
