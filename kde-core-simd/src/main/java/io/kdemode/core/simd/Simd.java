package io.kdemode.core.simd;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Hands out the form of {@link Ops} to use.
 *
 * <p>Vector code crawls until C2 has compiled it, which takes most of a second in all. So a process starts on the scalar
 * twin, and moves to the vector form for good once it has been asked for enough work to repay that. The two give the
 * same bits, so only the clock can tell. {@code -Dkdemode.backend=vector} or {@code scalar} fixes the choice.
 */
public final class Simd {
    /** Multiply-adds that the scalar twin does in about the time that compiling the vector form takes. */
    private static final long BREAK_EVEN = 1_500_000_000L;

    private static final Ops SCALAR = new ScalarOps();
    private static final AtomicLong WORK =
            new AtomicLong("vector".equals(System.getProperty("kdemode.backend")) ? BREAK_EVEN : 0);
    private static final AtomicBoolean WARMING = new AtomicBoolean();

    static {
        if (Platform.OBSTACLE != null) {
            System.getLogger("io.kdemode")
                    .log(System.Logger.Level.WARNING, "Using the slower scalar back end: " + Platform.OBSTACLE + ".");
        }
    }

    private Simd() {}

    /** Returns {@code vector-<bits>} or {@code scalar}. */
    public static String name() {
        return Platform.OBSTACLE == null ? "vector-" + Platform.FLOAT_LANES * Float.SIZE : "scalar";
    }

    /** Returns the loops for a piece of work of about this many multiply-adds. */
    public static Ops ops(long work) {
        if (Platform.OBSTACLE != null || (WORK.get() < BREAK_EVEN && WORK.addAndGet(work) < BREAK_EVEN)) {
            return SCALAR;
        }
        return VectorOps.INSTANCE;
    }

    /** Notes that much work is coming, so that it starts on the vector form. */
    public static void expect(long work) {
        if (work >= BREAK_EVEN) {
            WORK.set(BREAK_EVEN);
        }
    }

    /** Has the vector form compiled in the background, on tiny inputs. */
    public static void warmUp() {
        if (Platform.OBSTACLE == null && WARMING.compareAndSet(false, true)) {
            WORK.set(BREAK_EVEN);
            Thread thread = new Thread(() -> new WarmUp(VectorOps.INSTANCE).run(), "kdemode-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }
}
