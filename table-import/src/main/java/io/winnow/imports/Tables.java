package io.winnow.imports;

import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.template.TemplateCheck;
import io.winnow.model.text.Scratch;
import java.io.IOException;
import java.io.InputStream;

/** Reads tables of earlier runs: all of them, or with an {@link InvalidStudyException} none. */
public final class Tables {
    public static final int MAX_BYTES = 64 << 20;

    /** By trial, the most memory that a byte of a small table takes. A short cell takes far more than its text. */
    private static final int MEMORY_PER_BYTE = 60;

    private static final long MOST_MEMORY = 128L << 20;

    private Tables() {}

    /** Those that the study names. */
    public static Imported read(StudyDefinition study, TemplateCheck.Content files) throws IOException {
        Imported imported = new Imported(study, Scratch.SYSTEM_FOLDER);
        try {
            for (ImportSource source : study.imports()) {
                try (InputStream content = files.open(source.file())) {
                    read(study, source, content, imported);
                }
            }
            return imported;
        } catch (IOException | RuntimeException e) {
            imported.close();
            throw e;
        }
    }

    public static void read(StudyDefinition study, ImportSource source, InputStream content, Imported into)
            throws IOException {
        try (Scratch table = new Scratch(into.folder())) {
            receive(source, content, table);
            read(study, source, table, into);
        }
    }

    /** Copies a table, unless it has too many bytes. */
    public static void receive(ImportSource source, InputStream content, Scratch table) throws IOException {
        for (byte[] part = content.readNBytes(1 << 16); part.length > 0; part = content.readNBytes(1 << 16)) {
            if (table.size() + part.length > MAX_BYTES) {
                throw new InvalidStudyException(
                        source.file(), "a table may hold at most " + (MAX_BYTES >> 20) + " MiB");
            }
            table.append(part);
        }
    }

    public static void read(StudyDefinition study, ImportSource source, Scratch table, Imported into)
            throws IOException {
        WantedColumns wanted = new WantedColumns(study, source);
        try (Scratch rows = new Scratch(into.folder())) {
            Grid grid = Workbook.isOne(table.read(0, Workbook.HEAD))
                    ? Workbook.read(source, table, wanted, into.folder(), rows)
                    : TextTable.read(source.file(), table, wanted, into.folder(), rows);
            new RunRows(study, source, grid, wanted, into).read();
        }
    }

    /**
     * The most memory that reading a table takes, in bytes. Most tables take far less. A workbook's texts are held whole.
     *
     * @param content of which only the start is read
     */
    public static long memoryFor(InputStream content, long size) throws IOException {
        return Math.min(MOST_MEMORY, MEMORY_PER_BYTE * size)
                * (Workbook.isOne(content.readNBytes(Workbook.HEAD)) ? 2 : 1);
    }
}
