package io.kdemode.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Discovery, on real jars whose classes are on no class path. */
class PluginsTest {
    private static final String CLASSES = """
            package p;
            import io.kdemode.api.spi.Kernel;
            public class K {
                public static class Tent implements Kernel {
                    public double value(double t) { return Math.max(0, 1 - t); }
                    public double derivative(double t) { return t < 1 ? -1 : 0; }
                }
                public static class Gaussian extends Tent {}
                public static class Throws extends Tent {
                    public Throws() { throw new IllegalStateException("no licence"); }
                }
                public static class StaticThrows extends Tent {
                    static final int SIZE = Integer.parseInt("many");
                }
                public static class NoDefault extends Tent { public NoDefault(int size) {} }
                public static class BadName extends Tent { public String name() { return "My Kernel"; } }
                public static class NoKernel {}
                public static class Undefined extends Tent {
                    public double value(double t) { return Double.NaN; }
                }
            }
            """;

    @TempDir
    static Path compiled;

    @TempDir
    Path directory;

    @BeforeAll
    static void compile() throws IOException {
        Path source = Files.writeString(compiled.resolve("K.java"), CLASSES);
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", compiled.toString(), source.toString());
        assertThat(status).isZero();
    }

    /** Writes a jar with one kernel declared as a service, and the given classes. */
    private Path jar(String file, String service, String... classes) throws IOException {
        Path jar = directory.resolve(file);
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            if (!service.isEmpty()) {
                out.putNextEntry(new JarEntry("META-INF/services/" + Kernel.class.getName()));
                out.write(("# " + file + "\np.K$" + service + "\n").getBytes(UTF_8));
            }
            for (String name : classes) {
                String entry = "p/K" + (name.isEmpty() ? "" : "$" + name) + ".class";
                out.putNextEntry(new JarEntry(entry));
                Files.copy(compiled.resolve(entry), out);
            }
        }
        return jar;
    }

    private Path tent(String file) throws IOException {
        return jar(file, "Tent", "", "Tent");
    }

    private Plugins load() {
        return Plugins.load(List.of(directory));
    }

    @Test
    void aJarIsFoundAndNamed() throws IOException {
        Path jar = tent("my plugin.JAR");
        Plugins plugins = load();
        assertThat(plugins.warnings()).isEmpty();
        assertThat(plugins.kernel("tent").value(0.25)).isEqualTo(0.75);
        assertThat(plugins.providers())
                .filteredOn(provider -> provider.plugin().name().equals("tent"))
                .singleElement()
                .satisfies(provider -> {
                    assertThat(provider.origin()).isEqualTo(jar.toString());
                    assertThat(provider.kind()).isEqualTo("kernel");
                    assertThat(provider.isBuiltIn()).isFalse();
                });
    }

    @Test
    void aPluginSeesTheLibrariesBesideIt() throws IOException {
        jar("plugin.jar", "Gaussian", "Gaussian");
        assertThat(load().warnings()).singleElement().asString().contains("plugin.jar", "K$Tent");
        Files.delete(directory.resolve("plugin.jar"));
        jar("other.jar", "Undefined", "Undefined");
        jar("library.jar", "", "", "Tent");
        assertThat(load().kernel("undefined").derivative(0)).isEqualTo(-1);
    }

    @Test
    void subdirectoriesAndHiddenFilesAreLeftAlone() throws IOException {
        tent("old/tent.jar");
        Files.writeString(directory.resolve("._tent.jar"), "a resource fork");
        assertThat(load().warnings()).isEmpty();
        assertThatThrownBy(() -> load().kernel("tent")).hasMessageContaining("unknown kernel 'tent'");
    }

    @Test
    void theContextClassLoaderIsSearched() throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader original = thread.getContextClassLoader();
        try (var loader = new URLClassLoader(new URL[] {tent("tent.jar").toUri().toURL()}, original)) {
            thread.setContextClassLoader(loader);
            assertThat(Plugins.installed().kernel("tent").value(1)).isZero();
            assertThat(Plugins.installed().warnings()).isEmpty();
        } finally {
            thread.setContextClassLoader(original);
        }
        assertThatThrownBy(() -> Plugins.installed().kernel("tent")).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "Throws, no licence",
        "StaticThrows, many",
        "NoDefault, public constructor",
        "BadName, lower-case",
        "NoKernel, does not implement",
        "Absent, no such class"
    })
    void aProviderThatCannotLoadOnlyWarns(String provider, String reason) throws IOException {
        Path jar = jar("bad.jar", provider, "", "Tent", provider.equals("Absent") ? "NoKernel" : provider);
        tent("good.jar");
        Plugins plugins = load();
        assertThat(plugins.warnings()).singleElement().asString().contains(jar.toString(), provider, reason);
        assertThat(plugins.kernel("tent").value(0)).isEqualTo(1);
        assertThatThrownBy(() -> plugins.kernel("wanted"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'wanted'", "gaussian", "tent", jar.toString());
    }

    @Test
    void aJarThatWasCutOffOnlyWarns() throws IOException {
        Path jar = tent("tent.jar");
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 300));
        Plugins plugins = load();
        assertThat(plugins.warnings()).singleElement().asString().contains("cannot read", jar.toString());
        assertThat(plugins.kernel("gaussian").value(0)).isEqualTo(1);
    }

    @Test
    void twoVersionsOfOnePluginClash() throws IOException {
        String first = tent("tent-1.jar").toString();
        String second = tent("tent-2.jar").toString();
        Plugins plugins = load();
        assertThat(plugins.warnings()).singleElement().asString().contains(first, second);
        assertThatThrownBy(() -> plugins.kernel("tent"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(first, second);
    }

    @Test
    void aPluginCannotReplaceABuiltIn() throws IOException {
        Path jar = jar("mine.jar", "Gaussian", "", "Tent", "Gaussian");
        assertThatThrownBy(() -> load().kernel("gaussian")).hasMessageContainingAll("kdemode itself", jar.toString());
        assertThat(load().sketch("gaussian").name()).isEqualTo("gaussian");
    }

    @Test
    void oneJarByTwoRoutesIsNoClash() throws IOException {
        Files.copy(tent("tent.jar"), directory.resolve("tent (copy).jar"));
        Plugins plugins = Plugins.load(List.of(directory, directory.resolve(".")));
        assertThat(plugins.warnings()).isEmpty();
        assertThat(plugins.kernel("tent").name()).isEqualTo("tent");
    }

    @Test
    void aSourceJarBesideItsPluginIsNoClash() throws IOException {
        tent("tent.jar");
        jar("tent-sources.jar", "Tent");
        assertThat(load().warnings()).isEmpty();
        assertThat(load().kernel("tent").name()).isEqualTo("tent");
    }

    @Test
    void aForgottenServiceFileIsPointedOut() throws IOException {
        Path jar = jar("tent.jar", "", "", "Tent");
        assertThat(load().warnings()).singleElement().asString().contains(jar.toString(), "META-INF/services");
    }

    @Test
    void aFaultInARunNamesTheJar() throws IOException {
        Path jar = jar("nan.jar", "Undefined", "", "Tent", "Undefined");
        ModeFinder.Builder finder = ModeFinder.builder().plugins(load()).bandwidth(1);
        PointSet points = PointSet.of(new double[] {0, 0.1, 5}, 1);
        assertThat(finder.build().find(points).best().location()[0]).isCloseTo(0.05, within(1e-3));
        assertThatThrownBy(() -> finder.kernel("undefined").build().find(points))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll(jar.toString(), "NaN");
    }

    @Test
    void aPathThatIsNoDirectoryIsRefused() throws IOException {
        Map.of(tent("tent.jar"), "not a directory", directory.resolve("x"), "does not exist", Path.of(""), "empty")
                .forEach((path, words) -> assertThatThrownBy(() -> Plugins.load(List.of(path)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(words));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 0.1 + 0.2, 1e-3, 12.5})
    void aSpecCarriesItsParametersExactly(double alpha) {
        Plugins plugins = Plugins.installed();
        Kernel kernel = plugins.kernel(" Rational-Quadratic: alpha = " + alpha);
        assertThat(plugins.kernel(Plugins.spec(kernel)).parameters()).isEqualTo(Map.of("alpha", alpha));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gauss                              | choose from
            gaussian:alpha=1                   | it takes none
            rational-quadratic:beta=1          | it takes alpha
            rational-quadratic:                | expected key=value
            rational-quadratic:alpha=1,5       | decimal point
            rational-quadratic:alpha=NaN       | finite number
            rational-quadratic:alpha=1d        | finite number
            rational-quadratic:alpha=1,alpha=2 | twice
            rational-quadratic:alpha=-1        | alpha
            """)
    void aBadSpecIsExplained(String spec, String words) {
        assertThatThrownBy(() -> Plugins.installed().kernel(spec))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
