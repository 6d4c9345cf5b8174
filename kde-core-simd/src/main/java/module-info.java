import org.jspecify.annotations.NullMarked;

/** Passes over blocks of rows on the Vector API, and the built-in kernels and sketches. */
@NullMarked
module io.kdemode.core {
    requires io.kdemode.api;
}
