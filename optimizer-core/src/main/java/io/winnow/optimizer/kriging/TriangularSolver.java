package io.winnow.optimizer.kriging;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Solves with L = Uᵀ, in place, on the first entries of an array. It keeps L by rows and by columns in arrays of their
 * own and works by sums of scaled arrays, four at a time: the JIT vectorises that form, and not the usual dot products.
 */
final class TriangularSolver {
    private static final int BLOCK = 4;

    private final int size;
    private final double[][] rows;

    /** These two are copies, and null once it is compact. */
    private double @Nullable [][] columns;

    private @Nullable DMatrixRMaj upper;

    TriangularSolver(DMatrixRMaj upper) {
        this.upper = upper;
        size = upper.numRows;
        rows = new double[size][];
        columns = new double[size][size];
        for (int i = 0; i < size; i++) {
            System.arraycopy(upper.data, i * size + i, columns[i], i, size - i);
            rows[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                rows[i][j] = upper.data[j * size + i];
            }
        }
    }

    int size() {
        return size;
    }

    /** Keeps only the rows. */
    void compact() {
        columns = null;
        upper = null;
    }

    /** U, which must not be changed. */
    DMatrixRMaj upper() {
        if (upper != null) {
            return upper;
        }
        DMatrixRMaj again = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                again.data[j * size + i] = rows[i][j];
            }
        }
        return again;
    }

    /** L⁻¹·x. */
    void forward(double[] x) {
        int j = 0;
        while (j < size && x[j] == 0) {
            j++;
        }
        if (columns == null) {
            forwardByRows(x, j);
        } else {
            forwardByColumns(x, j, columns);
        }
    }

    /** The same sums in the same order as by columns, so the result is the same to the last bit. */
    private void forwardByRows(double[] x, int first) {
        for (int i = first; i < size; i++) {
            double[] row = rows[i];
            double rest = x[i];
            int j = first;
            for (; j + BLOCK <= i; j += BLOCK) {
                rest -= (x[j] * row[j] + x[j + 1] * row[j + 1]) + (x[j + 2] * row[j + 2] + x[j + 3] * row[j + 3]);
            }
            for (; j < i; j++) {
                rest -= x[j] * row[j];
            }
            x[i] = rest / row[i];
        }
    }

    private void forwardByColumns(double[] x, int first, double[][] columns) {
        int j = first;
        while (j < size) {
            int end = Math.min(size, j + BLOCK);
            for (int k = j; k < end; k++) {
                x[k] /= columns[k][k];
                for (int i = k + 1; i < end; i++) {
                    x[i] -= x[k] * columns[k][i];
                }
            }
            if (end < size) {
                eliminate(x, columns, j, end, size);
            }
            j = end;
        }
    }

    /** L⁻ᵀ·x, but only the entries from {@code first} on, which do not depend on those before. */
    void backward(double[] x, int first) {
        for (int end = size; end > first; end -= BLOCK) {
            int j = Math.max(first, end - BLOCK);
            for (int k = end - 1; k >= j; k--) {
                x[k] /= rows[k][k];
                for (int i = j; i < k; i++) {
                    x[i] -= x[k] * rows[k][i];
                }
            }
            if (j > first) {
                eliminate(x, rows, j, first, j);
            }
        }
    }

    /** Takes the four solved entries from {@code solved} on out of the entries in [from, to). */
    private static void eliminate(double[] x, double[][] lines, int solved, int from, int to) {
        double a = x[solved];
        double b = x[solved + 1];
        double c = x[solved + 2];
        double d = x[solved + 3];
        double[] lineA = lines[solved];
        double[] lineB = lines[solved + 1];
        double[] lineC = lines[solved + 2];
        double[] lineD = lines[solved + 3];
        for (int i = from; i < to; i++) {
            x[i] -= (a * lineA[i] + b * lineB[i]) + (c * lineC[i] + d * lineD[i]);
        }
    }
}
