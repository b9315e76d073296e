package io.winnow.model.amendment;

import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.study.StudyReader;
import io.winnow.model.text.Json;
import java.io.IOException;
import java.io.InputStream;

/** Knows the study files among a study's files. They travel with their folder, but are no part of a solver. */
public final class StudyCopies {
    private StudyCopies() {}

    /** Whether it is YAML or JSON at the top of the folder, and no fidelity names it. */
    public static boolean mayBeOne(String path, StudyDefinition study) {
        return path.matches("(?i)[^/]+\\.(ya?ml|json)")
                && !Json.MAPPER.writeValueAsString(study.fidelities()).contains(path);
    }

    public static boolean isStudy(InputStream content) throws IOException {
        try {
            StudyReader.readAmended(content.readNBytes(StudyReader.MAX_BYTES + 1));
            return true;
        } catch (InvalidStudyException e) {
            return false;
        }
    }
}
