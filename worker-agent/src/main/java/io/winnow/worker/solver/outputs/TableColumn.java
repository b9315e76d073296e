package io.winnow.worker.solver.outputs;

import io.winnow.model.study.Wiring;
import io.winnow.model.table.CellText;
import io.winnow.model.table.Separator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The last values of a column in a solver's table, such as OpenFOAM's postProcessing files and SU2's history. */
final class TableColumn {
    private final LongFile file;
    private final String column;
    private final TableLayout layout;
    private List<String> below = List.of();

    TableColumn(LongFile file, String column) throws IOException, BadResults {
        this.file = file;
        this.column = column.strip();
        this.layout = TableLayout.of(file, this.column);
    }

    /** The mean of the last rows, or of all if there are fewer. */
    double mean(int rows, String name, Wiring wiring) throws IOException, BadResults {
        BigDecimal sum = BigDecimal.ZERO;
        int count = 0;
        for (LongFile.Block block = file.previous(); block != null; block = count < rows ? file.previous() : null) {
            List<String> lines = LongFile.decode(block.text()).lines().toList();
            for (int i = lines.size() - 1; i >= 0; i--) {
                PrintedValue line = file.printed(lines.get(i), block, i);
                if (!column.matches("\\d+") && layout.moves(line.text(), column)) {
                    throw line.fault("this header has '" + column + "' in another place than the first");
                }
                if (count < rows && isRow(line.text())) {
                    checkSameSeries(line);
                    sum = sum.add(
                            new BigDecimal(file.printed(cell(line), block, i).value(name, wiring)));
                    count++;
                }
            }
        }
        if (count == 0) {
            throw new BadResults(file.name + " has no row of numbers");
        }
        return (count == 1 ? sum : sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)).doubleValue();
    }

    /** Whatever could be a row is one, so that a bad last row never gives way to an earlier one. */
    private boolean isRow(String line) {
        if (TableLayout.isComment(line)
                || CellText.isRule(line)
                || layout.preamble().contains(line.strip())) {
            return false;
        }
        List<String> cells = layout.cells(line);
        if (cells.stream().allMatch(String::isEmpty)) {
            return false;
        }
        boolean hasValue =
                cells.stream().anyMatch(CellText::isNumber) && !line.strip().matches("\\*+");
        return hasValue
                || line.chars().anyMatch(Character::isDigit)
                || (cells.size() == layout.firstRow().size() && (cells.size() > 1 || CellText.isNumber(line.strip())));
    }

    private String cell(PrintedValue line) throws BadResults {
        List<String> cells = layout.cells(line.text());
        List<String> first = layout.firstRow();
        if (!TableLayout.equallyWide(cells, first)) {
            throw line.fault("has " + cells.size() + " values, and the first row " + first.size());
        }
        if (layout.index() > 0 && CellText.isNumber(first.get(0)) && !CellText.isNumber(cells.get(0))) {
            throw line.fault(PrintedValue.quote(line.text().strip()) + " is no row like those above it");
        }
        // In a table with points, a comma sets off thousands.
        String cell = layout.pick(cells);
        boolean points = first.stream().anyMatch(other -> other.contains(".") && CellText.isNumber(other))
                || (layout.splitter() == Separator.COMMAS && cell.matches("[+-]?[1-9]\\d{0,2},\\d{3}"));
        return points ? cell : cell.replace(',', '.');
    }

    /** OpenFOAM may write a row for each field or patch at one time, and their mean would mean nothing. */
    private void checkSameSeries(PrintedValue line) throws BadResults {
        List<String> cells = layout.cells(line.text());
        if (cells.size() > 2
                && below.size() > 2
                && cells.get(0).equals(below.get(0))
                && !CellText.isNumber(cells.get(1))
                && !cells.get(1).equals(below.get(1))) {
            throw line.fault("a mean would mix the rows of " + PrintedValue.quote(cells.get(1)) + " and "
                    + PrintedValue.quote(below.get(1)));
        }
        below = cells;
    }
}
