import org.jspecify.annotations.NullMarked;

/** Reads and writes files of points. */
@NullMarked
module io.kdemode.io {
    requires transitive io.kdemode.api;
    requires ch.randelshofer.fastdoubleparser;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;
    requires com.github.luben.zstd_jni;
    requires org.dhatim.fastexcel.reader;
    requires org.eclipse.collections.api;
    requires org.eclipse.collections.impl;
    requires parquet.format.structures;

    exports io.kdemode.io;
}
