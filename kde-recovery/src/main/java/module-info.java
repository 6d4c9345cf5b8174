import org.jspecify.annotations.NullMarked;

/** Ways back from a point of the sketch to a point of the data. */
@NullMarked
module io.kdemode.recovery {
    requires io.kdemode.api;

    provides io.kdemode.api.spi.Recovery with
            io.kdemode.recovery.MeanShiftRecovery,
            io.kdemode.recovery.KirszbraunRecovery;
}
