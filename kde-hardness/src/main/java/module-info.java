import org.jspecify.annotations.NullMarked;

/** The k-clique reduction and the solvers for the box kernel. */
@NullMarked
module io.kdemode.hardness {
    requires io.kdemode.api;
}
