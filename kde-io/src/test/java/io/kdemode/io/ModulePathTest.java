package io.kdemode.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The other tests run on the class path, where a missing module or a library's logging would not show. */
class ModulePathTest {
    private static final Pattern RUNTIME = Pattern.compile(
            "classes|(kde-api|jspecify|fastdoubleparser|commons|eclipse|jackson-core|xz|jhdf|compress|arrow|flatbuffers|slf4j|aalto|stax2|parquet-format|zstd)-.*");

    /** Prints the number of rows in some files. */
    static final class Count {
        public static void main(String[] files) {
            for (String file : files) {
                try (PointTable table = PointReader.builder().build().read(Path.of(file))) {
                    System.out.print(table.points().size() + " ");
                }
            }
        }
    }

    @Test
    void readsEveryKindOfFileAsAModuleAndPrintsNothing(@TempDir Path folder) throws IOException, InterruptedException {
        String modules = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> RUNTIME.matcher(new File(entry).getName()).matches())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=com.github.luben.zstd_jni",
                "--patch-module=io.kdemode.io=" + Samples.path("").getParent(),
                "--module-path=" + modules,
                "--module=io.kdemode.io/" + Count.class.getName()));
        Stream.of(
                        "polars.parquet",
                        "duckdb.parquet",
                        "duckdb-v2.parquet",
                        "report.xlsx",
                        "images-idx3-ubyte.gz",
                        "utf16.txt",
                        "ann.hdf5",
                        "layouts.h5",
                        "polars-lz4.arrow",
                        "records.json",
                        "pandas.csv.xz",
                        "pandas.csv.bz2")
                .forEach(name -> command.add(Samples.path(name).toString()));
        Path output = folder.resolve("output");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.start().waitFor();
        assertThat(Files.readString(output)).isEqualTo("12 ".repeat(12));
    }
}
