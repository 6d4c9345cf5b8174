package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stands in for {@code -Werror}, which would trip over javac's notice that the Vector API is incubating. */
@Tag("vector-only")
class LintTest {
    @Test
    void javacWarnsOfNothingButTheIncubatingModule(@TempDir Path classes) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files =
                        javac.getStandardFileManager(null, Locale.ROOT, java.nio.charset.StandardCharsets.UTF_8);
                Stream<Path> tree = Files.walk(Path.of("src/main/java/io"))) {
            List<String> options = List.of(
                    "-Xlint:all,-processing,-path",
                    "-proc:none",
                    "--add-modules",
                    "jdk.incubator.vector",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    classes.toString());
            List<Path> sources = tree.filter(Files::isRegularFile).toList();
            assertThat(javac.getTask(
                                    new StringWriter(),
                                    files,
                                    diagnostics,
                                    options,
                                    null,
                                    files.getJavaFileObjectsFromPaths(sources))
                            .call())
                    .isTrue();
        }
        assertThat(diagnostics.getDiagnostics())
                .extracting(Diagnostic::toString)
                .singleElement()
                .asString()
                .contains("incubating");
    }
}
