package io.winnow.optimizer.kriging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5, 11, 63, 64, 203})
    void aCompactFactorSolvesTheSameToTheLastBit(int size) {
        Random random = new Random(size);
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(size, random);
        Cholesky quick = Cholesky.of(size, target -> target.setTo(matrix));
        Cholesky compact = Cholesky.of(size, target -> target.setTo(matrix));
        compact.compact();
        List<double[]> sides = IntStream.rangeClosed(0, Math.min(size, 6))
                .mapToObj(zeros -> {
                    double[] side = random.doubles(size).toArray();
                    Arrays.fill(side, 0, zeros, 0);
                    return side;
                })
                .toList();

        assertThat(compact.forward(sides)).containsExactlyElementsOf(quick.forward(sides));
        for (double[] side : sides) {
            assertThat(compact.forward(side)).isEqualTo(quick.forward(side));
            assertThat(compact.backward(side)).isEqualTo(quick.backward(side));
        }
    }
}
