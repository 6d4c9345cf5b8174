package io.kdemode.core.cells;

import io.kdemode.core.simd.JvmCapabilities;

/** Loops over gathered rows. Each uses one index for all its arrays, so that the JIT vectorises it. */
final class CellLoops {
    private CellLoops() {}

    /** Replaces coordinates by their offsets from {@code origin}, and adds their squares, rounded as a full pass does. */
    static void addSquares(double[] coordinates, double origin, double[] squares, int count) {
        for (int i = 0; i < count; i++) {
            double offset = coordinates[i] - origin;
            coordinates[i] = offset;
            squares[i] = addSquare(offset, squares[i]);
        }
    }

    static double addSquare(double offset, double sum) {
        return JvmCapabilities.FMA ? Math.fma(offset, offset, sum) : offset * offset + sum;
    }

    /** Divides instead of multiplying by the reciprocal, so that a row at exactly one bandwidth gets t = 1. */
    static void divide(double[] numbers, double divisor, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = numbers[i] / divisor;
        }
    }

    static void multiply(double[] numbers, double[] factors, int count) {
        for (int i = 0; i < count; i++) {
            numbers[i] *= factors[i];
        }
    }
}
