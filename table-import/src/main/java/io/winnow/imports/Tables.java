package io.winnow.imports;

import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.table.Separator;
import io.winnow.model.template.TemplateCheck;
import io.winnow.model.text.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Reads tables of earlier runs: all of them, or with an {@link InvalidStudyException} none. */
public final class Tables {
    public static final int MAX_BYTES = 64 << 20;

    /** By trial, the most memory that a byte of a small table takes. A short cell takes far more than its text. */
    private static final int MEMORY_PER_BYTE = 60;

    private static final long MOST_MEMORY = 128L << 20;

    /** A header, a row and the lists that are made of them. */
    private static final long MEMORY_PER_COLUMN = 160;

    private static final int PART = 1 << 16;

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
        try (Scratch table = receive(source.file(), content, into.folder())) {
            read(study, source, table, into);
        }
    }

    /** A copy of a table for the caller to close, unless it has too many bytes. */
    public static Scratch receive(String name, InputStream content, Path folder) throws IOException {
        Scratch table = new Scratch(folder);
        try {
            for (byte[] part = content.readNBytes(PART); part.length > 0; part = content.readNBytes(PART)) {
                if (table.size() + part.length > MAX_BYTES) {
                    throw new InvalidStudyException(name, "a table may hold at most " + (MAX_BYTES >> 20) + " MiB");
                }
                table.append(part);
            }
            return table;
        } catch (IOException | RuntimeException e) {
            table.close();
            throw e;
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

    /** The most memory that reading a table takes, in bytes. Most tables take far less. */
    public static long memoryFor(InputStream content, long size) throws IOException {
        long usual = Math.min(MOST_MEMORY, MEMORY_PER_BYTE * size);
        byte[] head = content.readNBytes(Workbook.HEAD);
        // A workbook's texts are held whole.
        return Workbook.isOne(head) ? 2 * usual : Math.max(usual, MEMORY_PER_COLUMN * widest(content));
    }

    /** About the most cells that any separator makes of a line. A row that is too wide is refused unread, and does not count. */
    private static long widest(InputStream text) throws IOException {
        Separator[] separators = Separator.values();
        int[] counts = new int[1 << Byte.SIZE];
        int widest = 0;
        for (byte[] part = text.readNBytes(PART); ; part = text.readNBytes(PART)) {
            for (byte next : part.length == 0 ? new byte[] {'\n'} : part) {
                counts[Byte.toUnsignedInt(next)]++;
                for (int i = 0; (next == '\n' || next == '\r') && i < separators.length; i++) {
                    int marks = counts[separators[i].mark()];
                    widest = marks <= Grid.MAX_WIDTH ? Math.max(widest, marks) : widest;
                    counts[separators[i].mark()] = 0;
                }
            }
            if (part.length == 0) {
                return widest;
            }
        }
    }
}
