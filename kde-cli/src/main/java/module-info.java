import org.jspecify.annotations.NullMarked;

/** The kdemode command. */
@NullMarked
module io.kdemode.cli {
    requires io.kdemode.api;
}
