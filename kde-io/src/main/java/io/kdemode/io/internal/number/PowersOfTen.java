package io.kdemode.io.internal.number;

import java.math.BigInteger;

/** Multiplies by a power of ten with one correct rounding, wherever that is quick. */
final class PowersOfTen {
    /** This many digits always fit in float64. */
    static final int EXACT_DIGITS = 15;

    /** The powers that float64 holds exactly. */
    private static final double[] EXACT = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final int PRECISION = 53;

    /** The table of 64-bit significands covers 10^-MAX_POWER to 10^MAX_POWER. */
    private static final int MAX_POWER = 64;

    private PowersOfTen() {}

    /** Moves the decimal mark left. Both operands are exact, so the one operation rounds correctly (Clinger, 1990). */
    static double shift(long digits, int places) {
        return (double) digits / EXACT[places];
    }

    /** Returns the unsigned {@code digits} times 10^scale, or NaN if the fast methods cannot round it correctly. */
    static double scale(long digits, int scale) {
        if (digits >>> PRECISION == 0 && scale <= 0 && scale > -EXACT.length) {
            return shift(digits, -scale);
        }
        return digits == 0 ? 0 : scale < -MAX_POWER || scale > MAX_POWER ? Double.NaN : Truncated.scale(digits, scale);
    }

    /** The first step of Lemire, "Number Parsing at a Gigabyte per Second" (2021). It decides all but 1 in 500. */
    private static final class Truncated {
        /** 10^scale lies in [significand, significand + 1) times 2^exponent, and the significand has 64 bits. */
        private static final long[] SIGNIFICANDS = new long[2 * MAX_POWER + 1];

        private static final int[] EXPONENTS = new int[2 * MAX_POWER + 1];

        static {
            int headroom = 4 * MAX_POWER + Long.SIZE;
            for (int scale = -MAX_POWER; scale <= MAX_POWER; scale++) {
                BigInteger ten = BigInteger.TEN.pow(Math.abs(scale));
                BigInteger power =
                        scale < 0 ? BigInteger.ONE.shiftLeft(headroom).divide(ten) : ten.shiftLeft(headroom);
                int excess = power.bitLength() - Long.SIZE;
                SIGNIFICANDS[scale + MAX_POWER] = power.shiftRight(excess).longValue();
                EXPONENTS[scale + MAX_POWER] = excess - headroom;
            }
        }

        static double scale(long digits, int scale) {
            int zeros = Long.numberOfLeadingZeros(digits);
            long left = digits << zeros;
            long right = SIGNIFICANDS[scale + MAX_POWER];
            // The unsigned product of two numbers whose top bits are set. The true one is less than 2 higher.
            long high = Math.multiplyHigh(left, right) + left + right;
            int dropped = Long.SIZE - PRECISION - Long.numberOfLeadingZeros(high);
            long half = 1L << (dropped - 1);
            if ((((high & (2 * half - 1)) + 1) & ~1L) == half) {
                return Double.NaN;
            }
            long significand = ((high >>> (dropped - 1)) + 1) >>> 1;
            long exponent = (long) EXPONENTS[scale + MAX_POWER] + Long.SIZE - zeros + dropped + PRECISION - 1;
            // The significand's leading bit, and any carry out of it, add to the exponent.
            return Double.longBitsToDouble(((exponent + Double.MAX_EXPONENT - 1) << (PRECISION - 1)) + significand);
        }
    }
}
