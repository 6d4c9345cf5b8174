package io.kdemode.solvers.proof;

import io.kdemode.api.internal.VectorMath;
import java.util.Arrays;
import java.util.List;

/** Solves small covering problems by the simplex method. An inexact answer loosens a proof but cannot make it wrong. */
final class CoveringLinearProgram {
    private static final double TINY = 1e-11;
    private static final int MAX_PIVOTS = 200;

    private CoveringLinearProgram() {}

    /**
     * Returns the y ≥ 0 of least sum with Σᵢ yᵢ · rows[i][k] ≥ 1 for every k. It solves the dual, whose origin is
     * feasible. No entry may be negative, and some row must be positive throughout.
     */
    static double[] cheapestCover(List<double[]> rows) {
        int m = rows.size();
        int columns = rows.get(0).length;
        int last = columns + m;
        double[][] tableau = new double[m + 1][];
        for (int i = 0; i < m; i++) {
            tableau[i] = Arrays.copyOf(rows.get(i), last + 1);
            tableau[i][columns + i] = 1;
            tableau[i][last] = 1;
        }
        double[] objective = new double[last + 1];
        Arrays.fill(objective, 0, columns, -1);
        tableau[m] = objective;
        for (int pivots = 0; pivots < MAX_PIVOTS; pivots++) {
            int enter = 0;
            for (int k = 1; k < last; k++) {
                enter = objective[k] < objective[enter] ? k : enter;
            }
            int leave = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < m; i++) {
                if (tableau[i][enter] > TINY && tableau[i][last] / tableau[i][enter] < least) {
                    least = tableau[i][last] / tableau[i][enter];
                    leave = i;
                }
            }
            if (objective[enter] > -1e-7 || leave < 0) {
                break;
            }
            pivot(tableau, tableau[leave], enter);
        }
        return Arrays.stream(objective, columns, last).map(y -> y > 0 ? y : 0).toArray();
    }

    private static void pivot(double[][] tableau, double[] row, int column) {
        double scale = 1 / row[column];
        Arrays.setAll(row, k -> row[k] * scale);
        for (double[] other : tableau) {
            if (other != row) {
                VectorMath.add(other, -other[column], row);
            }
        }
    }
}
