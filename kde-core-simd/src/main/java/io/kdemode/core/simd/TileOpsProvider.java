package io.kdemode.core.simd;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Chooses between the scalar and the vector implementation of {@link TileOps}.
 *
 * <p>Vector code is very slow until C2 has compiled it, which takes most of a second in all. So a process starts on the
 * scalar form, and moves to the vector form for good once it has been asked for enough work to repay that. The two give
 * the same bits, so the switch changes only the speed. {@code -Dkdemode.backend=vector} or {@code scalar} fixes the
 * choice.
 */
public final class TileOpsProvider {
    /** Multiply-adds that the scalar form does in about the time that compiling the vector form takes. */
    private static final long BREAK_EVEN = 1_500_000_000L;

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

    /** Returns the loops for a piece of work of about this many multiply-adds. */
    public static TileOps ops(long work) {
        if (JvmCapabilities.OBSTACLE != null || (WORK.get() < BREAK_EVEN && WORK.addAndGet(work) < BREAK_EVEN)) {
            return SCALAR;
        }
        return VectorTileOps.INSTANCE;
    }

    /** Notes that much work is coming, so that it starts on the vector form. */
    public static void expect(long work) {
        if (work >= BREAK_EVEN) {
            WORK.set(BREAK_EVEN);
        }
    }

    /** Has the vector form compiled in the background, on tiny inputs. */
    public static void warmUp() {
        if (JvmCapabilities.OBSTACLE == null && WARMING.compareAndSet(false, true)) {
            WORK.set(BREAK_EVEN);
            Thread thread = new Thread(() -> new JitWarmUp(VectorTileOps.INSTANCE).run(), "kdemode-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }
}
