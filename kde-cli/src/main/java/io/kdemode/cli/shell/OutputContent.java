package io.kdemode.cli.shell;

import java.io.IOException;

/** Something to write to a stream or a writer, which it leaves open. */
@FunctionalInterface
public interface OutputContent<T> {
    /** Writes all of it. */
    void writeTo(T target) throws IOException;
}
