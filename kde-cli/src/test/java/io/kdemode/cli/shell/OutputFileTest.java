package io.kdemode.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kdemode.api.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path directory;

    @Test
    void failedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path path = Files.writeString(directory.resolve("out.csv"), "old");
        OutputFile file = OutputFile.check(path, List.of());

        assertThatThrownBy(() -> file.write(out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(CommandFailure.class)
                .hasMessageContainingAll("out.csv", "No space left");
        assertThat(path).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("out.csv");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void signalDuringAWriteLeavesTheOldFileAndNothingElse() throws Exception {
        Path path = Files.writeString(directory.resolve("out.csv"), "old");
        String java = String.join(File.separator, System.getProperty("java.home"), "bin", "java");
        Process writer = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        StalledWriter.class.getName(),
                        path.toString())
                .start();
        try {
            assertThat(writer.inputReader().lines().anyMatch("writing"::equals)).isTrue();
            assertThat(directory.toFile().list()).hasSize(2);
        } finally {
            // Through the handle, since Process.destroy would also close the standard input that it waits on.
            writer.toHandle().destroy();
            writer.waitFor();
        }
        assertThat(path).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("out.csv");
    }

    /** Begins a file, says so, and waits. */
    static final class StalledWriter {
        public static void main(String[] args) {
            OutputFile.check(Path.of(args[0]), List.of()).write(out -> {
                out.write(new byte[1 << 20]);
                System.out.println("writing");
                out.write(System.in.read());
            });
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void inputIsRecognisedUnderOtherNames() throws IOException {
        Path input = Files.writeString(directory.resolve("in.csv"), "1");

        for (Path alias : List.of(
                directory.resolve(".").resolve("in.csv"),
                Files.createSymbolicLink(directory.resolve("soft"), input),
                Files.createLink(directory.resolve("hard"), input))) {
            assertThatThrownBy(() -> OutputFile.check(alias, List.of(input)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("is an input");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void replacingAFileKeepsItsLinkAndPermissions() throws IOException {
        Path real = Files.writeString(directory.resolve("real"), "old");
        var permissions = PosixFilePermissions.fromString("rw-r-----");
        Files.setPosixFilePermissions(real, permissions);
        Path link = Files.createSymbolicLink(directory.resolve("link"), real.getFileName());

        OutputFile.check(link, List.of()).writeText(out -> out.write("new"));

        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(Files.getPosixFilePermissions(real)).isEqualTo(permissions);
    }

    @Test
    void directoryIsRefused() {
        assertThatThrownBy(() -> OutputFile.check(directory, List.of())).hasMessageContaining("is a directory");
    }
}
