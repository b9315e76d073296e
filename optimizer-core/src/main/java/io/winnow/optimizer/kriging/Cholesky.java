package io.winnow.optimizer.kriging;

import io.winnow.optimizer.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** C = L·Lᵀ. A matrix that grows by a row shares the factor that it had, and adds one row to it. */
final class Cholesky {
    /** Rounding can leave less than this share of a new row's variance unexplained, or none. */
    private static final double LEAST_PIVOT = 1e-12;

    private final Algebra algebra;
    private final TriangularSolver triangle;
    private final List<double[]> addedRows;

    private Cholesky(Algebra algebra, TriangularSolver triangle, List<double[]> addedRows) {
        this.algebra = algebra;
        this.triangle = triangle;
        this.addedRows = addedRows;
    }

    /** @param fill writes the upper triangle of C */
    static Cholesky of(int size, Consumer<DMatrixRMaj> fill) {
        Algebra algebra = Algebra.forSize(size);
        DMatrixRMaj upper = new DMatrixRMaj(size, size);
        algebra.factorise(upper, fill);
        return new Cholesky(algebra, new TriangularSolver(upper), List.of());
    }

    /** In time that grows with the square of the size, where a new factorisation would take the cube. */
    Cholesky withRow(double[] covariances, double variance) {
        double[] white = forward(covariances);
        double[] row = Arrays.copyOf(white, white.length + 1);
        row[white.length] = Math.sqrt(Math.max(variance - Vectors.dot(white, white), LEAST_PIVOT * variance));
        return new Cholesky(
                algebra,
                triangle,
                Stream.concat(addedRows.stream(), Stream.of(row)).toList());
    }

    void compact() {
        triangle.compact();
    }

    /** L⁻¹·b. */
    double[] forward(double[] b) {
        double[] x = b.clone();
        triangle.forward(x);
        return throughAddedRows(x);
    }

    /** The same for many at once, which reads L once and not for each. */
    List<double[]> forward(List<double[]> many) {
        int n = triangle.size();
        if (n < Algebra.LEAST_NATIVE || many.isEmpty()) {
            return many.stream().map(this::forward).toList();
        }
        DMatrixRMaj sides = new DMatrixRMaj(many.size(), n);
        for (int i = 0; i < many.size(); i++) {
            System.arraycopy(many.get(i), 0, sides.data, i * n, n);
        }
        algebra.forward(triangle.upper(), sides);
        List<double[]> solved = new ArrayList<>();
        for (int i = 0; i < many.size(); i++) {
            double[] x = many.get(i).clone();
            System.arraycopy(sides.data, i * n, x, 0, n);
            solved.add(throughAddedRows(x));
        }
        return solved;
    }

    private double[] throughAddedRows(double[] x) {
        for (double[] row : addedRows) {
            int i = row.length - 1;
            x[i] = (x[i] - Vectors.dot(row, x, 0, i)) / row[i];
        }
        return x;
    }

    /** L⁻ᵀ·b. */
    double[] backward(double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= triangle.size(); i--) {
            double[] row = addedRows.get(i - triangle.size());
            double solved = x[i] / row[i];
            x[i] = solved;
            for (int j = 0; j < i; j++) {
                x[j] -= solved * row[j];
            }
        }
        triangle.backward(x, 0);
        return x;
    }
}
