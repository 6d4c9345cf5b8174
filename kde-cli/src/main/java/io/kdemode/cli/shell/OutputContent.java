package io.kdemode.cli.shell;

import java.io.IOException;

/** Content that writes itself to a stream or a writer, without closing it. */
@FunctionalInterface
public interface OutputContent<T> {
    /** Writes the whole content. */
    void writeTo(T target) throws IOException;
}
