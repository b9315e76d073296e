package io.winnow.imports;

import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.template.TemplateCheck;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reads tables of earlier runs: all of them, or with an {@link InvalidStudyException} none. */
public final class Tables {
    public static final int MAX_BYTES = 64 << 20;

    private Tables() {}

    /** Those that the study names. */
    public static Imported read(StudyDefinition study, TemplateCheck.Content files) throws IOException {
        Imported imported = new Imported(study, List.of());
        for (ImportSource source : study.imports()) {
            try (InputStream content = files.open(source.file())) {
                read(study, source, content, imported);
            }
        }
        return imported;
    }

    /** One at a time, as a large one takes a good part of a coordinator's memory. */
    public static void read(StudyDefinition study, ImportSource source, InputStream content, Imported into)
            throws IOException {
        byte[] bytes = content.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InvalidStudyException(source.file(), "a table may hold at most " + (MAX_BYTES >> 20) + " MiB");
        }
        synchronized (Tables.class) {
            WantedColumns wanted = new WantedColumns(study, source);
            Grid grid = Workbook.isOne(bytes)
                    ? Workbook.read(source, bytes, wanted)
                    : TextTable.read(source.file(), bytes, wanted);
            new RunRows(study, source, grid, wanted, into).read();
        }
    }
}
