package io.kdemode.core.simd;

/**
 * Constants for exp and log, shared by the scalar and vector implementations of {@link TileOps}.
 *
 * <p>exp(x) = 2ⁿ · exp(r), where n is the integer nearest x / ln 2 and r is reduced in two parts (Cody and Waite, 1980).
 * Adding {@code ROUND} leaves n in the low bits of the sum, so no conversion to an integer is needed: JDK 17 has no
 * vector instruction for one.
 */
final class ExpLogConstants {
    static final float LOG2_E = (float) (1 / Math.log(2));
    static final float LN2_HIGH = 0x1.63p-1f;
    static final float LN2_LOW = (float) (Math.log(2) - LN2_HIGH);
    static final float LN2 = (float) Math.log(2);
    static final float ROUND = 0x1.8p23f;
    static final int ROUND_BITS = 0x4B400000;
    static final float FLUSH_BELOW = -69.1f;

    /** The bits of √½. The logarithm reduces a mantissa to [√½, √2), where the atanh series converges quickly. */
    static final int ROOT_HALF_BITS = 0x3F3504F3;

    static final double DOUBLE_LOG2_E = 1 / Math.log(2);
    static final double DOUBLE_LN2_HIGH = 0x1.62e42feep-1;
    static final double DOUBLE_LN2_LOW = 0x1.a39ef35793c76p-33;
    static final double DOUBLE_ROUND = 0x1.8p52;
    static final double DOUBLE_FLUSH_ABOVE = 700;

    private ExpLogConstants() {}
}
