package io.kdemode.io.internal;

import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.store.Store;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Layout;
import io.kdemode.io.internal.table.Options;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Words;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One reading of one or more files as a single set. */
public final class Loading {
    private final Options options;
    private final Format format;
    private final InputStream standardInput;
    private final Progress progress;
    private final Store store;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Stamp> stamps = new ArrayList<>();

    /** Prepares to read into a store, which is closed if the reading fails. */
    public Loading(Options options, Format format, InputStream standardInput, Progress progress, Store store) {
        this.options = options;
        this.format = format;
        this.standardInput = standardInput;
        this.progress = progress;
        this.store = store;
    }

    /** Reads files. With a model, they are places to evaluate and must have its coordinates. */
    public Loaded read(List<Path> files, @Nullable Layout model) {
        try {
            if (files.isEmpty()) {
                throw new InputException("no file is given");
            }
            if (files.stream().filter(Loading::isStandardInput).count() > 1) {
                throw new InputException("standard input can be read only once");
            }
            for (Path file : files) {
                if (!isStandardInput(file) && Files.isDirectory(file)) {
                    addFolder(file, model);
                } else {
                    add(file, model, files.size() == 1);
                }
            }
            if (parts.stream().allMatch(part -> part.points().size() == 0)) {
                boolean dropped = parts.stream().anyMatch(part -> part.dropped().length > 0);
                throw new InputException(
                        Words.list(files.stream().map(Loading::name).toList())
                                + (dropped
                                        ? ": no rows are left; "
                                                + notes.stream()
                                                        .filter(note -> note.contains("dropped "))
                                                        .findFirst()
                                                        .orElseThrow()
                                        : ": there are no rows"));
            }
            return Loaded.of(parts, notes, stamps, store, model == null);
        } catch (RuntimeException | Error e) {
            store.close();
            throw e;
        }
    }

    private void addFolder(Path path, @Nullable Layout model) {
        try {
            Folder folder = new Folder(path);
            notes.add(path + ": " + folder.summary());
            for (Path part : folder.parts()) {
                // Spark writes a part even for a partition without rows.
                if (Files.size(part) > 0) {
                    add(part, model, false);
                }
            }
        } catch (IOException e) {
            throw new InputException(path + ": " + reason(e), e);
        }
    }

    private void add(Path file, @Nullable Layout model, boolean alone) {
        String prefix = alone && model == null ? "" : name(file) + ": ";
        Layout first = model != null || parts.isEmpty() ? model : parts.get(0).layout();
        Job job = new Job(options, store, first, model != null, alone, new ArrayList<>());
        Part part = read(file, job);
        if (part.isEmpty()) {
            notes.add(prefix + "it has no rows");
            return;
        }
        Layout layout = part.layout();
        if (parts.isEmpty() && (layout.schema().named() || !layout.isWhole())) {
            notes.add((job.query() ? prefix : "") + layout.summary());
        }
        job.notes().forEach(note -> notes.add(prefix + note));
        parts.add(part);
    }

    private Part read(Path file, Job job) {
        try {
            try (Input input = isStandardInput(file)
                    ? Input.borrow(standardInput, store, progress)
                    : Input.open(file, store, progress)) {
                if (input.peek(1).length == 0) {
                    throw new InputException("it is empty");
                }
                Stamp before = input.size() > 0 ? Stamp.of(file) : null;
                Part part = format.read(input, file.toString(), job);
                if (before != null && input.isInPlace()) {
                    stamps.add(before);
                }
                return part;
            }
        } catch (InputException e) {
            throw new InputException(name(file) + ": " + e.getMessage(), e);
        } catch (IOException e) {
            Interrupts.check();
            throw new InputException(name(file) + ": " + reason(e), e);
        } catch (UncheckedIOException e) {
            throw new InputException(name(file) + ": " + reason(Objects.requireNonNull(e.getCause())), e);
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    name(file) + ": reading it takes more than the "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB of memory that Java was given; allow more, as with JAVA_OPTS=-Xmx8g, or save the data as NPY, which is read in place",
                    e);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof CharacterCodingException) {
            return "its text is cut off, or not in the encoding that it seems to be; give that with --encoding";
        }
        if (e instanceof EOFException) {
            return "the file is cut off";
        }
        return (e instanceof ZipException
                        ? "the archive is damaged or cut off ("
                        : "it is damaged, cut off or unreadable (")
                + e.getMessage() + ")";
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    private static String name(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }
}
