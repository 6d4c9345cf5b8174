package io.kdemode.solvers.branch;

/** The quadratic height + 2 · lean · s − pull · ‖s‖², where s = x − centre: a sum of lines in t, one for each row. */
final class QuadraticBound {
    private final double[] centre;
    private final double[] lean;
    private double height;
    private double pull;

    /** Makes the empty sum. */
    QuadraticBound(double[] centre) {
        this.centre = centre;
        this.lean = new double[centre.length];
    }

    /** Returns a copy of the same function, written about another centre. */
    QuadraticBound about(double[] other) {
        QuadraticBound moved = new QuadraticBound(other);
        moved.height = height;
        moved.pull = pull;
        for (int k = 0; k < centre.length; k++) {
            double s = other[k] - centre[k];
            moved.height += s * (2 * lean[k] - pull * s);
            moved.lean[k] = lean[k] - pull * s;
        }
        return moved;
    }

    /** Adds the term of the row at {@code offset}, given its height at the centre and how fast it falls with t. */
    void add(double rowHeight, double rowPull, double[] coordinates, int offset) {
        height += rowHeight;
        pull += rowPull;
        for (int k = 0; k < lean.length; k++) {
            lean[k] += rowPull * (coordinates[offset + k] - centre[k]);
        }
    }

    /** Returns the maximum within {@code reach} of the centre along each axis. */
    double maximum(double[] reach) {
        double maximum = height;
        for (int k = 0; k < lean.length; k++) {
            double s = rise(k, reach[k]);
            maximum += s * (2 * lean[k] - pull * s);
        }
        return maximum;
    }

    /** Returns where that maximum is. */
    double[] summit(double[] reach) {
        double[] summit = centre.clone();
        for (int k = 0; k < summit.length; k++) {
            summit[k] += rise(k, reach[k]);
        }
        return summit;
    }

    private double rise(int k, double reach) {
        return pull > 0 ? Math.max(-reach, Math.min(reach, lean[k] / pull)) : 0;
    }
}
