package io.winnow.service.study;

import io.winnow.imports.Tables;
import io.winnow.model.study.DakotaCopies;
import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.template.TemplateCheck;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.web.multipart.MultipartFile;

/**
 * A submission as it arrives: a study alone as the body, or as the part {@code study} among its files.
 *
 * @param tables the parts named {@code import}, which are read and do not travel
 */
record Upload(StudyDefinition definition, List<Parts.File> files, List<Parts.File> tables) {

    static Upload read(HttpServletRequest request) throws IOException, ServletException {
        Parts parts = Parts.read(request, Set.of());
        byte[] study = parts.study();
        if (study == null) {
            throw new InvalidStudyException("", "a multipart submission needs a part named 'study'");
        }
        return new Upload(StudyReader.read(study), parts.files(), parts.tables());
    }

    /** Checks the templates and the files to copy. */
    void check() throws IOException {
        List<String> paths = files.stream().map(Parts.File::path).toList();
        TemplateCheck.run(definition, paths, path -> find(files, path).getInputStream());
        DakotaCopies.check(definition, paths);
    }

    long memoryForTables() throws IOException {
        long memory = 0;
        for (ImportSource source : definition.imports()) {
            try (InputStream content = table(source).getInputStream()) {
                memory += Tables.memoryFor(content, table(source).getSize());
            }
        }
        return memory;
    }

    MultipartFile table(ImportSource source) {
        return find(Stream.concat(tables.stream(), files.stream()).toList(), source.file());
    }

    private static MultipartFile find(List<Parts.File> among, String path) {
        return among.stream()
                .filter(file -> file.path().equals(path) || path.equals("./" + file.path()))
                .findFirst()
                .orElseThrow(() -> new InvalidStudyException(
                        "import", "'" + path + "' was not sent; add it as a part with that file name"))
                .content();
    }
}
