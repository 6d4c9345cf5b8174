import org.jspecify.annotations.NullMarked;

/** Reads and writes files of points. */
@NullMarked
module io.kdemode.io {
    requires io.kdemode.api;
}
