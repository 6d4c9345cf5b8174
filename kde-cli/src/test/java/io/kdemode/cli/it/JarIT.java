package io.kdemode.cli.it;

import static io.kdemode.cli.it.Child.JAVA;
import static io.kdemode.cli.it.Child.words;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The runnable jar, copied alone to another folder, and the jars of the libraries. */
class JarIT {
    @TempDir
    Path folder;

    private Path jar;

    @BeforeEach
    void copyTheJar() throws IOException {
        jar = Built.copy(Built.JAR, folder.resolve("my tools/kdemode.jar"));
    }

    @Test
    void runsOnTheVectorBackEndWithoutAWordOnStandardError() throws Exception {
        assertThat(new Child(folder).findsTheMode(JAVA, "-jar", jar).err()).isEmpty();
    }

    @Test
    void badInputGivesStatus2() throws Exception {
        Child.Outcome outcome = new Child(folder).reading("1,2\n3\n4,5\n").run(JAVA, "-jar", jar, "find", "-");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("error: ");
    }

    /** Without the manifest's Add-Exports the launcher cannot load the module, so it starts a second JVM. */
    @Test
    void theSecondJvmKeepsInputAndStatus() throws Exception {
        Object[] launch = {JAVA, "-cp", jar, "io.kdemode.cli.Launcher"};
        assertThat(new Child(folder).findsTheMode(launch).err()).contains("incubator");
        assertThat(new Child(folder).run(List.of(launch), "find", "absent.csv").status())
                .isEqualTo(2);
    }

    /** Most of the file is a comment, since its size alone decides. */
    @Test
    void aLargeInputRunsInATunedJvmWithTheSameStreamsAndStatus() throws Exception {
        Files.writeString(folder.resolve("large.csv"), "x\n1\n2\n" + "# and nothing else\n".repeat(500_000));
        Child child = new Child(folder).reading("x\n3\n");
        Object[] launch = {JAVA, "-XX:+PrintCommandLineFlags", "-XX:+DisplayVMOutputToStderr", "-jar", jar};

        Child.Outcome outcome = child.run(List.of(launch), words("find large.csv - --format json"));

        assertThat(outcome.succeeded().out()).containsPattern("\"n\": *3").contains("vector-");
        assertThat(outcome.err()).contains("CompileThresholdScaling");
        assertThat(child.run(JAVA, "-jar", jar, words("find large.csv --columns y"))
                        .status())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:-TieredCompilation", "-Dkdemode.jit=plain"})
    void aLargeInputGetsNoJitOptionsIfTheUserSetsTheirOwn(String option) throws Exception {
        Files.writeString(folder.resolve("large.csv"), "x\n1\n2\n" + "# and nothing else\n".repeat(500_000));
        Child.Outcome outcome =
                new Child(folder).run(JAVA, option, "-XX:+PrintCommandLineFlags", "-jar", jar, "find", "large.csv");

        assertThat(outcome.succeeded().out())
                .contains("-XX:+PrintCommandLineFlags")
                .doesNotContain("CompileThresholdScaling");
    }

    @Test
    void findsPluginsWhereItIsToldTo() throws Exception {
        Path plugins =
                Built.copy(Built.PLUGIN, folder.resolve("more/example.jar")).getParent();
        String classPath = jar + File.pathSeparator + plugins.resolve("example.jar");
        for (Child.Outcome outcome : List.of(
                new Child(folder).run(JAVA, "-jar", jar, words("plugins --plugins more")),
                new Child(folder).with("KDEMODE_PLUGINS", plugins).run(JAVA, "-jar", jar, "plugins"),
                new Child(folder).run(JAVA, "-cp", classPath, "io.kdemode.cli.Main", "plugins"))) {
            assertThat(outcome.succeeded().out()).contains("example.jar", "matern", "achlioptas:sparsity=3");
        }
    }

    @Test
    void aProviderThatOnlyTheModuleDeclaresIsPointedOut() throws Exception {
        Path plugin = Built.copy(Built.PLUGIN, folder.resolve("more/example.jar"));
        String file = "META-INF/services/io.kdemode.api.spi.Solver";
        try (FileSystem zip = FileSystems.newFileSystem(plugin)) {
            Files.delete(zip.getPath(file));
        }
        Child.Outcome outcome = new Child(folder).run(JAVA, "-jar", jar, words("plugins --plugins more"));
        assertThat(outcome.succeeded().err())
                .contains("example.jar", "module-info", file)
                .hasLineCount(1);
    }

    @Test
    void neverLoadsFromTheWorkingDirectoryUnasked() throws Exception {
        Built.copy(Built.PLUGIN, jar.resolveSibling("example.jar"));
        Built.copy(Built.PLUGIN, jar.resolveSibling("plugins/example.jar"));
        Child child = new Child(jar.getParent()).with("KDEMODE_PLUGINS", File.pathSeparator);
        assertThat(child.run(JAVA, "-jar", jar, "plugins").succeeded().out())
                .contains("gaussian")
                .doesNotContain("matern");
    }

    @ParameterizedTest
    @CsvSource({"kde-api, Kernel", "kde-engine, ModeFinder", "kde-io, PointReader", "kde-report, ResultReporter"})
    void aLibraryHasSourceAndJavadocJars(String module, String type) throws IOException {
        String stem = module + "/target/" + module + "-" + Built.VERSION;
        assertThat(entries(stem + "-sources.jar")).anyMatch(name -> name.endsWith("/" + type + ".java"));
        assertThat(entries(stem + "-javadoc.jar"))
                .anyMatch(name -> name.endsWith("/" + type + ".html"))
                .noneMatch(name -> name.contains("/internal/"));
    }

    private static List<String> entries(String file) throws IOException {
        try (ZipFile zip = new ZipFile(Built.ROOT.resolve(file).toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }
}
