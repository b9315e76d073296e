package io.winnow.optimizer.kriging;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * C = L·Lᵀ, factorised by EJML. The solves keep L by rows and by columns in arrays of their own and run as sums of
 * scaled arrays, four at a time: the JIT vectorises that form, and not the dot products of the usual one.
 */
final class Cholesky {
    private static final int BLOCK = 4;

    private final int size;
    private final double[][] rows;
    private final double[][] columns;

    private Cholesky(DMatrixRMaj lower) {
        size = lower.numRows;
        rows = new double[size][];
        columns = new double[size][size];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                rows[i][j] = lower.unsafe_get(i, j);
                columns[j][i] = rows[i][j];
            }
        }
    }

    /** Overwrites the symmetric matrix. Empty when it is not positive definite. */
    static Optional<Cholesky> of(DMatrixRMaj matrix) {
        return new CholeskyDecompositionInner_DDRM(true).decompose(matrix)
                ? Optional.of(new Cholesky(matrix))
                : Optional.empty();
    }

    /** L⁻¹·b. */
    double[] forward(double[] b) {
        double[] x = b.clone();
        int j = 0;
        while (j < size && x[j] == 0) {
            j++;
        }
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
        return x;
    }

    /** L⁻ᵀ·b. */
    double[] backward(double[] b) {
        return backward(b.clone(), 0);
    }

    /** In place, and only for the entries from {@code first} on, which do not depend on those before. */
    private double[] backward(double[] x, int first) {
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
        return x;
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

    /** Row {@code i} of C⁻¹ from the diagonal on. The entries before it are zero. */
    double[] inverseRow(int i) {
        double[] unit = new double[size];
        unit[i] = 1;
        return backward(forward(unit), i);
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(rows[i][i]);
        }
        return 2 * sum;
    }
}
