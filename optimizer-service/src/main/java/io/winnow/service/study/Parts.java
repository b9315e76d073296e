package io.winnow.service.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.StudyFile;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyReader;
import io.winnow.service.web.Refused;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;

/**
 * What a submission or an amendment sends: a study alone as the body, or as the part {@code study} among its files.
 *
 * @param study null if a multipart request has no such part
 * @param tables the parts named {@code import}, which are read and do not travel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
public record Parts(byte @Nullable [] study, List<File> files, List<File> tables) {
    private static final String IMPORT = "import";
    private static final String STUDY = "study";
    private static final String EXECUTABLE = "executable";

    public record File(String path, boolean executable, MultipartFile content) {
        public StudyFile storeIn(FileStore store) throws IOException {
            return new StudyFile(path, store.store(content, content.getSize()), executable);
        }
    }

    /** @param fields the names of further parts that are no files */
    public static Parts read(HttpServletRequest request, Set<String> fields) throws IOException, ServletException {
        if (!(request instanceof MultipartHttpServletRequest multipart)) {
            return new Parts(request.getInputStream().readNBytes(StudyReader.MAX_BYTES + 1), List.of(), List.of());
        }
        Part study = multipart.getPart(STUDY);
        List<File> files = multipart.getMultiFileMap().entrySet().stream()
                .filter(parts -> !parts.getKey().equals(STUDY) && !fields.contains(parts.getKey()))
                .flatMap(parts -> parts.getValue().stream())
                .map(part -> new File(
                        requireNonNullElse(part.getOriginalFilename(), ""),
                        part.getName().equals(EXECUTABLE),
                        part))
                .toList();
        if (multipart.getParts().stream()
                        .filter(part -> !fields.contains(part.getName()))
                        .count()
                != files.size() + (study == null ? 0 : 1)) {
            throw new InvalidStudyException("files", "every part but the one 'study' needs a file name");
        }
        Map<Boolean, List<File>> byUse = files.stream()
                .collect(Collectors.partitioningBy(
                        file -> file.content().getName().equals(IMPORT)));
        List<File> travelling = requireNonNull(byUse.get(false));
        checkPaths(travelling.stream().map(File::path).toList());
        return new Parts(study == null ? null : bytes(study), travelling, requireNonNull(byUse.get(true)));
    }

    public static byte[] bytes(Part part) throws IOException {
        try (InputStream content = part.getInputStream()) {
            return content.readNBytes(StudyReader.MAX_BYTES + 1);
        }
    }

    /** @throws InvalidStudyException unless they can all lie in one folder */
    public static void checkPaths(List<String> files) {
        if (files.size() > StudyFile.MAX_FILES) {
            throw Refused.tooManyFiles();
        }
        NavigableSet<String> paths = new TreeSet<>();
        for (String file : files) {
            StudyFile.checkPath(file);
            if (!paths.add(file)) {
                throw new InvalidStudyException("files", "'" + file + "' is sent twice");
            }
        }
        for (String path : paths) {
            if (requireNonNullElse(paths.ceiling(path + "/"), "").startsWith(path + "/")) {
                throw new InvalidStudyException("files", "'" + path + "' is sent both as a file and as a folder");
            }
        }
    }
}
