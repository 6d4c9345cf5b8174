package io.kdemode.engine.internal;

import io.kdemode.api.internal.Dataset;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets kde-spark run a finder's own pipeline over rows that live elsewhere, without making that part of the API. */
public final class Seam {
    private static volatile @Nullable Access access;

    private Seam() {}

    /** What {@link ModeFinder} keeps private from everyone else. */
    public interface Access {
        /** See {@link Seam#options}. */
        Options options(ModeFinder finder);

        /** See {@link Seam#find}. */
        ModeResult find(ModeFinder finder, Dataset rows);
    }

    /** Called by {@link ModeFinder} as its class is initialised, and so before any finder exists. */
    public static void open(Access opened) {
        access = opened;
    }

    /** Returns what a finder was built with. */
    public static Options options(ModeFinder finder) {
        return Objects.requireNonNull(access).options(finder);
    }

    /** Finds the modes by passes alone. The dataset stays open. */
    public static ModeResult find(ModeFinder finder, Dataset rows) {
        return Objects.requireNonNull(access).find(finder, rows);
    }

    /** Scales the rows and chooses the bandwidth by passes alone. Closing the result leaves the dataset open. */
    public static Estimate fit(ModeFinder finder, Dataset rows) {
        return Estimate.fit(rows, new Job(options(finder)));
    }
}
