package io.kdemode.cli.shell;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import io.kdemode.api.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** A file that a run will write: checked before the work begins, and then written whole or not at all. */
public final class OutputFile {
    /** Paths of streams that are already open. They are appended to, since replacing their file would lose earlier output. */
    private static final List<String> OPEN_STREAMS = List.of("/dev/stdout", "/dev/stderr", "/dev/fd", "/proc");

    private static final int MAX_LINKS = 40;

    private final Path path;

    private OutputFile(Path path) {
        this.path = path;
    }

    /**
     * Checks that a file can be written.
     *
     * @param inputs the files that the run reads, with {@code -} for standard input
     * @throws InputException if it cannot, or if it is one of the inputs under any name
     */
    public static OutputFile check(Path path, Collection<Path> inputs) {
        OutputFile file = new OutputFile(path);
        try {
            for (Path input : inputs) {
                Path source = input.toString().equals("-") ? Path.of("/dev/stdin") : input;
                if (Files.isRegularFile(path) && Files.exists(source) && Files.isSameFile(path, source)) {
                    throw file.refusal("it is an input of this run; choose another name");
                }
            }
            if (Files.isDirectory(path)) {
                throw file.refusal("it is a directory");
            }
            if (Files.exists(path) && !Files.isWritable(path)) {
                throw file.refusal("permission denied");
            }
            if (!file.isStream()) {
                // Permissions do not reveal a read-only mount, so create a file to find out.
                AtomicFile.beside(file.target()).close();
            }
        } catch (IOException e) {
            throw file.refusal(ErrorReporter.reason(e));
        }
        return file;
    }

    /** Throws if this output and another output of the run are the same file. */
    public void requireDistinctFrom(OutputFile other) {
        try {
            if (!isStream() && !other.isStream() && target().equals(other.target())) {
                throw refusal("it is named for two different results");
            }
        } catch (IOException e) {
            throw refusal(ErrorReporter.reason(e));
        }
    }

    /** Like {@link #write}, for UTF-8 text. */
    public void writeText(OutputContent<Writer> content) {
        write(stream -> StandardStreams.encode(content, stream));
    }

    /** Writes the file. After a {@link CommandFailure} or Ctrl-C, any previous file is left unchanged. */
    public void write(OutputContent<OutputStream> content) {
        try {
            if (isStream()) {
                try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(path, WRITE, APPEND))) {
                    content.writeTo(stream);
                }
            } else {
                try (AtomicFile temporary = AtomicFile.beside(target())) {
                    temporary.publish(content);
                }
            }
        } catch (IOException e) {
            throw new CommandFailure("cannot write " + path + ": " + ErrorReporter.reason(e), e);
        }
    }

    private boolean isStream() {
        Path absolute = path.toAbsolutePath().normalize();
        return Files.exists(path)
                && (!Files.isRegularFile(path) || OPEN_STREAMS.stream().anyMatch(absolute::startsWith));
    }

    /** Follows symbolic links, dangling ones too, so that the file is replaced and the link is kept. */
    private Path target() throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw refusal("too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path directory = target.getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw refusal("the directory " + directory + " does not exist");
        }
        return directory.toRealPath().resolve(target.getFileName());
    }

    private InputException refusal(String reason) {
        return new InputException("cannot write " + path + ": " + reason);
    }
}
