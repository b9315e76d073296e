package io.winnow.benchmarks;

/**
 * The functions of the paper's Table 3. Its Hartmann6 is misprinted: the inner sum runs to 6, and only the rescaled
 * form has the optimum that it states.
 */
final class TestFunctions {
    private static final double[] DEPTHS = {1, 1.2, 3, 3.2};
    private static final double[][] WIDTHS_3 = {{3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}};
    private static final double[][] CENTRES_3 = {
        {0.3689, 0.1170, 0.2673}, {0.4699, 0.4387, 0.7470}, {0.1091, 0.8732, 0.5547}, {0.0381, 0.5743, 0.8828}
    };
    private static final double[][] WIDTHS_6 = {
        {10, 3, 17, 3.5, 1.7, 8}, {0.05, 10, 17, 0.1, 8, 14}, {3, 3.5, 1.7, 10, 17, 8}, {17, 8, 0.05, 10, 0.1, 14}
    };
    private static final double[][] CENTRES_6 = {
        {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
        {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
        {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650},
        {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}
    };

    private TestFunctions() {}

    static double forrester(double[] x) {
        return Math.pow(6 * x[0] - 2, 2) * Math.sin(12 * x[0] - 4);
    }

    static double hartmann3(double[] x) {
        return -wells(x, WIDTHS_3, CENTRES_3);
    }

    static double hartmann6(double[] x) {
        return -(2.58 + wells(x, WIDTHS_6, CENTRES_6)) / 1.94;
    }

    private static double wells(double[] x, double[][] widths, double[][] centres) {
        double sum = 0;
        for (int i = 0; i < DEPTHS.length; i++) {
            double exponent = 0;
            for (int j = 0; j < x.length; j++) {
                exponent += widths[i][j] * Math.pow(x[j] - centres[i][j], 2);
            }
            sum += DEPTHS[i] * Math.exp(-exponent);
        }
        return sum;
    }

    static double ackley(double[] x) {
        double squares = 0;
        double cosines = 0;
        for (double value : x) {
            squares += value * value / x.length;
            cosines += Math.cos(2 * Math.PI * value) / x.length;
        }
        return -20 * Math.exp(-0.2 * Math.sqrt(squares)) - Math.exp(cosines) + 20 + Math.E;
    }

    static double ma3(double[] x) {
        double linear = -0.324 * x[0] - 0.379 * x[1] - 0.431 * x[2];
        double mixed = -0.208 * x[0] * x[1] + 0.326 * x[0] * x[2] + 0.193 * x[1] * x[2];
        double squares = 0.225 * x[0] * x[0] + 0.263 * x[1] * x[1] + 0.274 * x[2] * x[2];
        return 0.585 + linear + mixed + squares;
    }

    static double ma5(double[] x) {
        double linear = -0.00127 * x[0] + 0.00113 * x[1] + 0.00663 * x[2] + 0.0129 * x[3] + 0.00611 * x[4];
        double mixed = x[0] * (0.00526 * x[3] + 0.0106 * x[4])
                - x[1] * (0.000626 * x[3] + 0.00310 * x[4])
                - 0.00724 * x[3] * x[4];
        double squares = 0.00096 * x[2] * x[2] + 0.0124 * x[3] * x[3] + 0.0101 * x[4] * x[4];
        return 0.585 + linear + mixed + squares;
    }

    static double ma6(double[] x) {
        double linear =
                0.15984 * x[0] + 0.18857 * x[1] + 0.02371 * x[2] - 0.04144 * x[3] + 0.3313 * x[4] - 0.11813 * x[5];
        double mixed = x[1] * (-0.03719 * x[0] + 0.03099 * x[2])
                + x[5] * (0.19345 * x[0] - 0.0504 * x[2])
                - 0.03103 * x[3] * x[4];
        double squares = -0.2635 * x[0] * x[0] - 0.17694 * x[1] * x[1] - 0.23528 * x[4] * x[4];
        return 0.544 + linear + mixed + squares;
    }
}
