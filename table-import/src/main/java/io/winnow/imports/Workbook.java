package io.winnow.imports;

import io.winnow.model.study.ImportSource;
import io.winnow.model.study.InvalidStudyException;
import io.winnow.model.table.CellText;
import io.winnow.model.text.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A table in an xlsx file. Its sheet is the one that has the wanted columns. */
final class Workbook {
    /** So many bytes tell a workbook from text. */
    static final int HEAD = 8;

    private static final long MAX_UNPACKED_BYTES = 256L << 20;
    private static final String ADVICE = "; save it as xlsx with no password, or as CSV";

    /** Excel's own formats for dates and times, or one that a user made with a day and a month or year. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 47);

    private static final Pattern DATE = Pattern.compile("(?i)yy|mmm|d\\W{1,2}m|m\\W{1,2}d");

    private Workbook() {}

    static boolean isOne(byte[] content) {
        return content.length >= HEAD
                && (ReadableWorkbook.isOOXMLZipHeader(content) || ReadableWorkbook.isOLE2Header(content));
    }

    /** The library would hold a stream in memory, so it gets a file. */
    static Grid read(ImportSource source, Scratch content, WantedColumns wanted, Path folder, Scratch store) {
        try {
            Path file = Files.createTempFile(folder, "winnow-", ".xlsx");
            try (OutputStream copy = Files.newOutputStream(file)) {
                content.from(0).transferTo(copy);
                return read(source, file, wanted, store);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new Scratch.Failure(folder, e);
        }
    }

    private static Grid read(ImportSource source, Path content, WantedColumns wanted, Scratch store) {
        try {
            // The library fails if it is asked for formats and the file has none.
            boolean styled = parts(source.file(), content).contains("xl/styles.xml");
            try (ReadableWorkbook book = new ReadableWorkbook(content.toFile(), new ReadingOptions(styled, true))) {
                Sheet sheet = choose(source, book.getSheets().toList(), wanted);
                try (Stream<Row> rows = rows(sheet)) {
                    return new Grid(
                            source.file() + ", sheet '" + sheet.getName() + "'",
                            rows.iterator(),
                            Grid.Kind.WORKBOOK,
                            store);
                }
            }
        } catch (InvalidStudyException | Scratch.Failure e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library lets plain exceptions out for a damaged file.
            throw new InvalidStudyException(source.file(), "cannot be read as an xlsx workbook" + ADVICE);
        }
    }

    /** Their names, once their size is known to be bearable. */
    private static List<String> parts(String file, Path content) throws IOException {
        List<String> names = new ArrayList<>();
        long room = MAX_UNPACKED_BYTES;
        try (ZipFile zip = ZipFile.builder().setPath(content).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    room -= part.skip(room + 1);
                    names.add(entry.getName());
                }
                if (room < 0) {
                    throw new InvalidStudyException(
                            file,
                            "unpacks to more than " + (MAX_UNPACKED_BYTES >> 20) + " MiB; save the runs alone as CSV");
                }
            }
        }
        return names;
    }

    private static Sheet choose(ImportSource source, List<Sheet> sheets, WantedColumns wanted) throws IOException {
        if (source.sheet() != null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getName().equalsIgnoreCase(source.sheet()))
                    .findFirst()
                    .orElseThrow(() -> new InvalidStudyException(
                            source.file(), "has no sheet '" + source.sheet() + "', only " + names(sheets)));
        }
        TreeMap<Integer, List<Sheet>> byFit = new TreeMap<>();
        for (Sheet sheet : sheets) {
            try (Stream<Row> rows = rows(sheet)) {
                byFit.computeIfAbsent(
                                rows.limit(Columns.HEADER_WITHIN)
                                        .mapToInt(wanted::foundIn)
                                        .max()
                                        .orElse(-1),
                                fit -> new ArrayList<>())
                        .add(sheet);
            }
        }
        Map.Entry<Integer, List<Sheet>> best = byFit.lastEntry();
        if (best.getValue().size() > 1 && best.getKey() == wanted.named()) {
            throw new InvalidStudyException(
                    source.file(),
                    "the sheets " + names(best.getValue())
                            + " could each hold the runs; name one under 'sheet', and list the file once for each");
        }
        return best.getValue().get(0);
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> "'" + sheet.getName() + "'").collect(Collectors.joining(", "));
    }

    private static Stream<Row> rows(Sheet sheet) throws IOException {
        return sheet.openStream()
                .map(row -> new Row(
                        row.getRowNum(), row.stream().map(Workbook::value).toList()));
    }

    private static Object value(@Nullable Cell cell) {
        if (cell == null
                || cell.getValue() == null
                || (cell.getType() == CellType.FORMULA && cell.getText().isEmpty() && cell.getRawValue() == null)) {
            return cell == null || cell.getFormula() == null ? "" : "=" + cell.getFormula();
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return CellText.trim(cell.getText());
        }
        // A spreadsheet turns 1.5 into the first of May where the decimal mark is a comma.
        boolean date = (cell.getDataFormatId() != null && DATE_FORMATS.contains(cell.getDataFormatId()))
                || (cell.getDataFormatString() != null
                        && DATE.matcher(cell.getDataFormatString().replaceAll("\"[^\"]*\"|\\\\[a-zA-Z]", ""))
                                .find());
        return date ? "a date" : (Object) number.doubleValue();
    }
}
