import org.jspecify.annotations.NullMarked;

/** Ways back from a point of the sketch to a point of the data. */
@NullMarked
module io.kdemode.recovery {
    requires io.kdemode.api;
}
