package io.winnow.cli.study;

import static java.util.Objects.requireNonNull;

import io.winnow.client.disk.Disk;
import io.winnow.client.disk.FolderLock;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.Fault;
import io.winnow.model.study.InvalidStudyException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the files of a study's folder that travel to workers. */
final class FileSelection {
    private static final String ADVICE = "; list what the solver needs under 'files'";

    private final Path root;
    private final Set<Path> own;
    private final NavigableMap<String, Path> chosen = new TreeMap<>();
    private long bytes;

    FileSelection(Path root, Set<Path> own) throws IOException {
        this.root = root.toRealPath();
        this.own = new HashSet<>();
        for (Path path : own) {
            if (Files.exists(path)) {
                this.own.add(path.toRealPath());
            }
        }
        if (this.own.contains(this.root) || winnowFolder(this.root)) {
            throw new InvalidStudyException(
                    "", "its folder travels to workers, so it cannot also be Winnow's data or work folder");
        }
    }

    /** @param patterns null for the whole folder */
    NavigableMap<String, Path> select(@Nullable List<String> patterns) throws IOException {
        if (patterns == null) {
            match(root, List.of("*"));
            return chosen;
        }
        List<Fault> faults = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            String place = "files[" + i + "]";
            try {
                if (!match(root, segments(patterns.get(i)))) {
                    faults.add(new Fault(
                            place,
                            0,
                            "'" + patterns.get(i) + "' matches nothing in " + root + " (hidden files never travel)"));
                }
            } catch (PatternSyntaxException e) {
                faults.add(new Fault(place, 0, "'" + patterns.get(i) + "' is not a pattern: " + e.getDescription()));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidStudyException(faults);
        }
        return chosen;
    }

    /** {@code **.py} is read as any depth of folders and then {@code *.py}. */
    private static List<String> segments(String pattern) {
        List<String> segments = Stream.of(
                        pattern.replaceAll("(^|/)\\*\\*([^/*])", "$1**/*$2").split("/", -1))
                .filter(segment -> !segment.isEmpty() && !segment.equals("."))
                .toList();
        return segments.isEmpty() ? List.of("*") : segments;
    }

    /** Goes only where the pattern leads, so a folder of old results beside the study is never walked. */
    private boolean match(Path path, List<String> segments) throws IOException {
        if (segments.isEmpty() || segments.equals(List.of("**"))) {
            take(path);
            return true;
        }
        if (!Files.isDirectory(path)) {
            return false;
        }
        String first = segments.get(0);
        List<String> rest = segments.subList(1, segments.size());
        PathMatcher glob = path.getFileSystem().getPathMatcher("glob:" + first);
        boolean found = first.equals("**") && match(path, rest);
        for (Path entry : entries(path)) {
            if (glob.matches(entry.getFileName())
                    || entry.getFileName().toString().equals(first)) {
                found |= match(entry, first.equals("**") ? segments : rest);
            }
        }
        return found;
    }

    private void take(Path path) throws IOException {
        checkLink(path);
        if (Files.isDirectory(path)) {
            List<Path> entries = entries(path);
            for (Path entry : entries) {
                take(entry);
            }
            if (entries.isEmpty() && !path.equals(root)) {
                add(root.relativize(path) + "/", path, 0);
            }
        } else if (Files.isRegularFile(path) && !OwnOutput.isOne(path)) {
            add(root.relativize(path).toString(), path, Files.size(path));
        }
    }

    private List<Path> entries(Path folder) throws IOException {
        checkLink(folder);
        return Disk.list(folder).stream()
                .filter(entry -> !hidden(entry.getFileName()) && !own.contains(entry) && !winnowFolder(entry))
                .toList();
    }

    private static boolean hidden(Path name) {
        return name.toString().startsWith(".");
    }

    private static boolean winnowFolder(Path path) {
        return Files.exists(path.resolve(FolderLock.FILE));
    }

    /** A link travels as a copy of what it points to, which must itself be something that could travel. */
    private void checkLink(Path path) throws IOException {
        if (!Files.isSymbolicLink(path)) {
            return;
        }
        String link = "the link '" + root.relativize(path) + "' ";
        if (!Files.exists(path)) {
            throw new InvalidStudyException("files", link + "leads nowhere" + ADVICE);
        }
        Path target = path.toRealPath();
        if (!target.startsWith(root)) {
            throw new InvalidStudyException(
                    "files", link + "leaves the study's folder; copy its target in, or" + ADVICE.substring(1));
        }
        for (Path step = target; !step.equals(root); step = requireNonNull(step.getParent())) {
            if (hidden(step.getFileName()) || winnowFolder(step)) {
                throw new InvalidStudyException("files", link + "leads to a hidden file or one of Winnow's" + ADVICE);
            }
        }
        for (Path above = path.getParent(); above != null && above.startsWith(root); above = above.getParent()) {
            if (above.toRealPath().equals(target)) {
                throw new InvalidStudyException("files", link + "leads to a folder that holds it" + ADVICE);
            }
        }
    }

    private void add(String name, Path path, long size) throws IOException {
        StudyFile.checkPath(name);
        if (!Files.isReadable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        if (chosen.put(name, path) == null) {
            bytes += size;
        }
        if (chosen.size() > StudyFile.MAX_FILES || bytes > StudyFile.MAX_TOTAL_BYTES) {
            throw new InvalidStudyException(
                    "files",
                    "at most " + StudyFile.MAX_FILES + " files and " + (StudyFile.MAX_TOTAL_BYTES >> 30)
                            + " GiB can travel, and " + root + " holds more" + ADVICE);
        }
    }
}
