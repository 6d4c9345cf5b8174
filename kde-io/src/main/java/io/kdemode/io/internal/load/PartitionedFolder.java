package io.kdemode.io.internal.load;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.MessageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table that Spark, Dask or Arrow wrote as a folder of parts. */
final class PartitionedFolder {
    private static final int MAX_DEPTH = 16;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private final List<Path> parts = new ArrayList<>();
    private final List<String> others = new ArrayList<>();
    private boolean partitioned;

    /** Finds the parts, also those in folders named column=value. */
    PartitionedFolder(Path folder) throws IOException {
        if (Files.exists(folder.resolve("_delta_log"))) {
            throw new InputException(
                    folder + ": it is a Delta table, whose folder also holds rows that were deleted or replaced;"
                            + " write the table as plain Parquet");
        }
        if (Files.exists(folder.resolve("_temporary"))) {
            throw new InputException(folder + ": the job that writes it has not finished: it still holds _temporary");
        }
        search(folder, 0);
        if (parts.isEmpty()) {
            throw new InputException(
                    folder + ": it is a directory without Parquet or part-* files; name the files in it");
        }
    }

    private void search(Path folder, int depth) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.sorted(
                            Comparator.comparing(PartitionedFolder::sortKey).thenComparing(Path::toString))
                    .toList();
        }
        for (Path entry : entries) {
            String name = entry.getFileName().toString();
            boolean directory = Files.isDirectory(entry);
            if (directory && name.contains("=") && depth < MAX_DEPTH) {
                partitioned = true;
                search(entry, depth + 1);
            } else if (!name.startsWith("_") && !name.startsWith(".")) {
                if (!directory && (name.startsWith("part-") || name.endsWith(".parquet"))) {
                    parts.add(entry);
                } else {
                    others.add(name);
                }
            }
        }
    }

    /** Puts part.2 before part.10. */
    private static String sortKey(Path path) {
        return NUMBER.matcher(path.getFileName().toString())
                .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
    }

    List<Path> parts() {
        return parts;
    }

    /** Says what is read, and what is not. */
    String summary() {
        return "reading " + MessageText.count(parts.size(), "part")
                + (partitioned ? ", without the columns that only their folders' names hold" : "")
                + (others.isEmpty() ? "" : "; not read: " + MessageText.list(others));
    }
}
