package io.kdemode.io.internal.load;

import io.kdemode.api.InputException;
import io.kdemode.api.Progress;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.OffHeapStore;
import io.kdemode.io.internal.table.ColumnRoles;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.table.ReadOptions;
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
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Reads one or more files as a single set. An instance is used once. */
public final class MultiFileReader {
    private final ReadOptions options;
    private final PointFileFormat format;
    private final InputStream standardInput;
    private final Progress progress;
    private final OffHeapStore store;
    private final List<FileRows> parts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<FileChangeCheck> changeChecks = new ArrayList<>();

    /** Prepares to read into a store, which is closed if the reading fails. */
    public MultiFileReader(
            ReadOptions options,
            PointFileFormat format,
            InputStream standardInput,
            Progress progress,
            OffHeapStore store) {
        this.options = options;
        this.format = format;
        this.standardInput = standardInput;
        this.progress = progress;
        this.store = store;
    }

    /** Reads files. If {@code model} is given, they hold query points and must have its coordinates. */
    public JoinedFiles read(List<Path> files, @Nullable ColumnRoles model) {
        try {
            if (files.isEmpty()) {
                throw new InputException("no file is given");
            }
            if (files.stream().filter(MultiFileReader::isStandardInput).count() > 1) {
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
                String names = MessageText.list(
                        files.stream().map(MultiFileReader::name).toList());
                boolean dropped = parts.stream().anyMatch(part -> part.dropped() > 0);
                Optional<String> why = notes.stream()
                        .filter(note -> note.contains(dropped ? "dropped " : "warm-up draw"))
                        .findFirst();
                throw new InputException(
                        names + why.map(": no rows are left; "::concat).orElse(": there are no rows"));
            }
            return JoinedFiles.of(parts, notes, changeChecks, store, model == null);
        } catch (RuntimeException | Error e) {
            store.close();
            throw e;
        }
    }

    private void addFolder(Path path, @Nullable ColumnRoles model) {
        try {
            PartitionedFolder folder = new PartitionedFolder(path);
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

    private void add(Path file, @Nullable ColumnRoles model, boolean alone) {
        String prefix = alone && model == null ? "" : name(file) + ": ";
        ColumnRoles first =
                model != null || parts.isEmpty() ? model : parts.get(0).roles();
        ReadJob job = new ReadJob(options, store, first, model != null, alone, new ArrayList<>());
        FileRows part = read(file, job);
        if (part.isEmpty()) {
            notes.add(prefix + "it has no rows");
            return;
        }
        ColumnRoles roles = part.roles();
        if (parts.isEmpty() && (roles.schema().named() || !roles.usesAllColumnsInOrder())) {
            notes.add((job.query() ? prefix : "") + roles.summary());
        }
        if (parts.isEmpty() && !job.query()) {
            notes.addAll(ColumnRoleNotes.of(roles, options));
        }
        job.notes().forEach(note -> notes.add(prefix + note));
        parts.add(part);
    }

    private FileRows read(Path file, ReadJob job) {
        try {
            try (InputSource input = isStandardInput(file)
                    ? InputSource.borrow(standardInput, store, progress)
                    : InputSource.open(file, store, progress)) {

                FileChangeCheck before = input.size() > 0 ? FileChangeCheck.of(file) : null;
                FileRows part = format.read(input, file.toString(), false, job);
                if (before != null && input.isInPlace()) {
                    changeChecks.add(before);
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
        String detail = Objects.requireNonNullElse(e.getMessage(), "no reason is given");
        if (detail.contains("encrypted entry") || detail.contains("compression method")) {
            return "the archive is encrypted, or packed with a method other than deflate; unpack it first";
        }
        if (detail.contains("memory would be needed") || detail.contains("too much memory")) {
            return "it was packed with a window too large to unpack here; unpack it first";
        }
        if (e instanceof EOFException) {
            return "the file is cut off";
        }
        return (e instanceof ZipException
                        ? "the archive is damaged or cut off ("
                        : "it is damaged, cut off or unreadable (")
                + detail + ")";
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    private static String name(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }
}
