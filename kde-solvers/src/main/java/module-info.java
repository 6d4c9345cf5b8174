import org.jspecify.annotations.NullMarked;

/** Mean-shift, the covering grid, branch and bound, and upper bounds. */
@NullMarked
module io.kdemode.solvers {
    requires io.kdemode.api;
}
