package io.winnow.system.harness;

/** A coarse O-grid round a NACA 0012 in SU2's format, with the markers airfoil and farfield. */
public final class AirfoilMesh {
    private static final int ROUND = 64;
    private static final int OUT = 25;
    private static final double RADIUS = 20;
    private static final double GROWTH = 1.3;

    private AirfoilMesh() {}

    public static String text() {
        StringBuilder mesh = new StringBuilder("NDIME= 2\nNELEM= " + ROUND * (OUT - 1) + "\n");
        for (int j = 0; j < OUT - 1; j++) {
            for (int i = 0; i < ROUND; i++) {
                mesh.append("9 %d %d %d %d\n"
                        .formatted(point(i, j), point(i, j + 1), point(i + 1, j + 1), point(i + 1, j)));
            }
        }
        mesh.append("NPOIN= " + ROUND * OUT + "\n");
        for (int j = 0; j < OUT; j++) {
            double away = RADIUS * (Math.pow(GROWTH, j) - 1) / (Math.pow(GROWTH, OUT - 1) - 1);
            for (int i = 0; i < ROUND; i++) {
                double angle = 2 * Math.PI * i / ROUND;
                double x = (1 + Math.cos(angle)) / 2;
                double y = Math.copySign(halfThickness(x), Math.sin(angle));
                mesh.append(x + away * Math.cos(angle))
                        .append(' ')
                        .append(y + away * Math.sin(angle))
                        .append('\n');
            }
        }
        mesh.append("NMARK= 2\n");
        for (int j : new int[] {0, OUT - 1}) {
            mesh.append("MARKER_TAG= " + (j == 0 ? "airfoil" : "farfield") + "\nMARKER_ELEMS= " + ROUND + "\n");
            for (int i = 0; i < ROUND; i++) {
                mesh.append("3 %d %d\n".formatted(point(i, j), point(i + 1, j)));
            }
        }
        return mesh.toString();
    }

    private static int point(int i, int j) {
        return j * ROUND + i % ROUND;
    }

    /** With the trailing edge closed. */
    private static double halfThickness(double x) {
        return 0.6 * (0.2969 * Math.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1036))));
    }
}
