package io.kdemode.core.sketch;

/**
 * The generator of Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators" (2014). It is implemented
 * here because the JDK does not guarantee that its own version gives the same output in another run.
 */
public final class SplitMixRandom {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private long state;

    /** Starts an independent stream for a seed. Each column has its own, so columns can be drawn in any order. */
    SplitMixRandom(long seed, long stream) {
        state = mix(first(seed) + stream * GOLDEN_GAMMA);
    }

    /** Returns the generator's first number from a seed. */
    public static long first(long seed) {
        return mix(seed + GOLDEN_GAMMA);
    }

    long nextLong() {
        state += GOLDEN_GAMMA;
        return mix(state);
    }

    /** Returns a number from 0 up to, but not including, 1. */
    double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** Returns a whole number from 0 up to, but not including, a bound. The bias is below 2⁻³². */
    int nextInt(int bound) {
        return (int) ((nextLong() >>> 1) % bound);
    }

    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
