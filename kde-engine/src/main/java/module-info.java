import org.jspecify.annotations.NullMarked;

/** ModeFinder: the one dependency that a Java program adds. */
@NullMarked
module io.kdemode.engine {
    requires io.kdemode.api;
}
