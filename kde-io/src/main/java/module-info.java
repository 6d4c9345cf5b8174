import org.jspecify.annotations.NullMarked;

/** Reads and writes files of points. */
@NullMarked
module io.kdemode.io {
    requires transitive io.kdemode.api;
    requires ch.randelshofer.fastdoubleparser;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;

    exports io.kdemode.io;
}
