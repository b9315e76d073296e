package io.winnow.service.study;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.imports.Imported;
import io.winnow.imports.Tables;
import io.winnow.model.api.StudyFile;
import io.winnow.model.study.DakotaCopies;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.template.TemplateCheck;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;

/**
 * A submission as it arrives: a study alone as the body, or as the part {@code study} among its files.
 *
 * @param tables the parts named {@code import}, which are read and do not travel
 */
record Upload(StudyDefinition definition, List<File> files, List<File> tables) {
    private static final String IMPORT = "import";
    private static final String STUDY = "study";
    private static final String EXECUTABLE = "executable";

    record File(String path, boolean executable, MultipartFile content) {}

    static Upload read(HttpServletRequest request) throws IOException, ServletException {
        if (!(request instanceof MultipartHttpServletRequest multipart)) {
            return new Upload(definition(request.getInputStream()), List.of(), List.of());
        }
        Part study = multipart.getPart(STUDY);
        if (study == null) {
            throw new InvalidStudyException("", "a multipart submission needs a part named 'study'");
        }
        List<File> files = multipart.getMultiFileMap().entrySet().stream()
                .filter(parts -> !parts.getKey().equals(STUDY))
                .flatMap(parts -> parts.getValue().stream())
                .map(part -> new File(
                        requireNonNullElse(part.getOriginalFilename(), ""),
                        part.getName().equals(EXECUTABLE),
                        part))
                .toList();
        if (multipart.getParts().size() != files.size() + 1) {
            throw new InvalidStudyException("files", "every part but the one 'study' needs a file name");
        }
        Map<Boolean, List<File>> byUse = files.stream()
                .collect(Collectors.partitioningBy(
                        file -> file.content().getName().equals(IMPORT)));
        List<File> travelling = requireNonNull(byUse.get(false));
        checkPaths(travelling);
        try (InputStream content = study.getInputStream()) {
            return new Upload(definition(content), travelling, requireNonNull(byUse.get(true)));
        }
    }

    /** Checks the templates and the files to copy, and reads the tables of earlier runs. */
    Imported check() throws IOException {
        List<String> paths = files.stream().map(File::path).toList();
        TemplateCheck.run(definition, paths, path -> open(files, path));
        DakotaCopies.check(definition, paths);
        return Tables.read(
                definition,
                path -> open(Stream.concat(tables.stream(), files.stream()).toList(), path));
    }

    private static InputStream open(List<File> among, String path) throws IOException {
        return among.stream()
                .filter(file -> file.path().equals(path) || path.equals("./" + file.path()))
                .findFirst()
                .orElseThrow(() -> new InvalidStudyException(
                        IMPORT, "'" + path + "' was not sent; add it as a part with that file name"))
                .content()
                .getInputStream();
    }

    private static StudyDefinition definition(InputStream content) throws IOException {
        return StudyReader.read(content.readNBytes(StudyReader.MAX_BYTES + 1));
    }

    private static void checkPaths(List<File> files) {
        NavigableSet<String> paths = new TreeSet<>();
        for (File file : files) {
            StudyFile.checkPath(file.path());
            if (!paths.add(file.path())) {
                throw new InvalidStudyException("files", "'" + file.path() + "' is sent twice");
            }
        }
        for (String path : paths) {
            if (requireNonNullElse(paths.ceiling(path + "/"), "").startsWith(path + "/")) {
                throw new InvalidStudyException("files", "'" + path + "' is sent both as a file and as a folder");
            }
        }
    }
}
