import org.jspecify.annotations.NullMarked;

/** Maps a point of the sketch back to the space of the rows. */
@NullMarked
module io.kdemode.recovery {
    requires io.kdemode.api;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;

    provides io.kdemode.api.spi.Recovery with
            io.kdemode.recovery.MeanShiftRecovery,
            io.kdemode.recovery.KirszbraunRecovery;
}
