package io.winnow.optimizer.kriging;

import io.winnow.optimizer.running.Checkpoint;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecomposition_DDRB_to_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** Plain Java: EJML factorises, and the solves are {@link TriangularSolver}'s, which are several times as fast as EJML's. */
final class PortableAlgebra implements Algebra {
    /** From here on EJML's block form is the faster. */
    private static final int LEAST_BLOCKED = 150;

    /** EJML's lower form outruns its upper one by more than the transposing takes. It reads both triangles. */
    @Override
    public boolean factorise(DMatrixRMaj matrix) {
        for (int i = 0; i < matrix.numRows; i++) {
            for (int j = 0; j < i; j++) {
                matrix.unsafe_set(i, j, matrix.unsafe_get(j, i));
            }
        }
        CholeskyDecomposition_F64<DMatrixRMaj> decomposition = matrix.numRows < LEAST_BLOCKED
                ? new CholeskyDecompositionInner_DDRM(true)
                : new CholeskyDecomposition_DDRB_to_DDRM(true);
        if (!decomposition.decompose(matrix)) {
            return false;
        }
        CommonOps_DDRM.transpose(decomposition.getT(null), matrix);
        return true;
    }

    @Override
    public void invert(DMatrixRMaj factor) {
        int n = factor.numRows;
        TriangularSolver triangle = new TriangularSolver(factor);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            Arrays.fill(row, 0);
            row[i] = 1;
            triangle.forward(row);
            triangle.backward(row, i);
            System.arraycopy(row, i, factor.data, i * n + i, n - i);
        }
    }

    @Override
    public void forward(DMatrixRMaj factor, DMatrixRMaj sides) {
        int n = factor.numRows;
        TriangularSolver triangle = new TriangularSolver(factor);
        double[] side = new double[n];
        for (int i = 0; i < sides.numRows; i++) {
            Checkpoint.pass();
            System.arraycopy(sides.data, i * n, side, 0, n);
            triangle.forward(side);
            System.arraycopy(side, 0, sides.data, i * n, n);
        }
    }
}
