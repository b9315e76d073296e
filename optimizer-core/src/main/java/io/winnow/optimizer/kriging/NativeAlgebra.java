package io.winnow.optimizer.kriging;

import io.winnow.model.text.Causes;
import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;

/** LAPACK, from OpenBLAS. It reads by columns, so to it our upper triangles are lower ones, and need no copying. */
final class NativeAlgebra implements Algebra {
    private static final byte LOWER = 'L';

    private static final boolean LOADS = !"false".equals(System.getProperty("winnow.lapack")) && load();

    /** Whether the library has a build for this machine on the class path, and is not turned off. */
    static boolean loads() {
        return LOADS;
    }

    /** With one thread its sums keep their order, and studies that are planned at once do not fight over the cores. */
    private static boolean load() {
        try {
            return OneBlasThread.during(() -> {
                openblas.blas_set_num_threads(1);
                return openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, LOWER, 1, new double[] {1}, 1) == 0;
            });
        } catch (LinkageError | RuntimeException e) {
            System.getLogger(NativeAlgebra.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "OpenBLAS did not load, so EJML does the algebra, which is slower for large studies: "
                                    + Causes.of(e));
            return false;
        }
    }

    @Override
    public boolean factorise(DMatrixRMaj matrix) {
        int n = matrix.numRows;
        return openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, LOWER, n, matrix.data, n) == 0;
    }

    @Override
    public void invert(DMatrixRMaj factor) {
        openblas.LAPACKE_dpotri_work(openblas.LAPACK_COL_MAJOR, LOWER, factor.numRows, factor.data, factor.numRows);
    }

    @Override
    public void forward(DMatrixRMaj factor, DMatrixRMaj sides) {
        int n = factor.numRows;
        openblas.cblas_dtrsm(
                openblas.CblasColMajor,
                openblas.CblasLeft,
                openblas.CblasLower,
                openblas.CblasNoTrans,
                openblas.CblasNonUnit,
                n,
                sides.numRows,
                1,
                factor.data,
                n,
                sides.data,
                n);
    }
}
