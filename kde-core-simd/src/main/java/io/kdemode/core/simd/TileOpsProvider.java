package io.kdemode.core.simd;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the scalar and the vector implementation of {@link TileOps}.
 *
 * <p>Vector code is very slow until C2 has compiled it, which takes most of a second in all. So a process starts on the
 * scalar form, and switches permanently to the vector form once the work done so far justifies that delay. A long run
 * later adds {@link VectorWideBlocks}. All give the same bits, so a switch changes only the speed. {@code
 * -Dkdemode.backend=vector} or {@code scalar} fixes the choice between the two forms.
 */
public final class TileOpsProvider {
    /** The number of scalar multiply-adds that take about as long as compiling the vector form. */
    private static final long BREAK_EVEN = 1_500_000_000L;

    /** After this many, a process is likely to go on for long enough to repay compiling the wider register blocks too. */
    private static final long LONG_RUN = 30_000_000_000L;

    private static final TileOps SCALAR = new ScalarTileOps();
    private static final AtomicLong WORK =
            new AtomicLong("vector".equals(System.getProperty("kdemode.backend")) ? BREAK_EVEN : 0);
    private static final AtomicBoolean WARMING = new AtomicBoolean();

    static {
        if (JvmCapabilities.OBSTACLE != null) {
            System.getLogger("io.kdemode")
                    .log(
                            System.Logger.Level.WARNING,
                            "Using the slower scalar back end: " + JvmCapabilities.OBSTACLE + ".");
        }
    }

    private TileOpsProvider() {}

    /** Returns {@code vector-<bits>} or {@code scalar}. */
    public static String name() {
        return JvmCapabilities.OBSTACLE == null ? "vector-" + JvmCapabilities.FLOAT_LANES * Float.SIZE : "scalar";
    }

    /** Returns the implementation to use for a job of about {@code work} multiply-adds. */
    public static TileOps ops(long work) {
        if (JvmCapabilities.OBSTACLE != null) {
            return SCALAR;
        }
        long total = WORK.get() < LONG_RUN ? WORK.addAndGet(Math.min(work, LONG_RUN)) : LONG_RUN;
        return total < BREAK_EVEN ? SCALAR : total < LONG_RUN ? VectorTileOps.INSTANCE : VectorTileOps.FOR_LONG_RUNS;
    }

    /** Switches to the vector form at once if the expected number of multiply-adds is large enough. */
    public static void expect(long work) {
        if (work >= BREAK_EVEN) {
            WORK.accumulateAndGet(BREAK_EVEN, Math::max);
        }
    }

    /** Starts a background thread that makes the JIT compile the vector form. */
    public static void warmUp() {
        if (JvmCapabilities.OBSTACLE == null && WARMING.compareAndSet(false, true)) {
            WORK.accumulateAndGet(BREAK_EVEN, Math::max);
            Thread thread = new Thread(() -> new JitWarmUp(VectorTileOps.INSTANCE).run(), "kdemode-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }
}
