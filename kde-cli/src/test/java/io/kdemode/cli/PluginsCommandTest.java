package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.kdemode.api.spi.Kernel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsCommandTest {
    @TempDir
    Path directory;

    /** Its derivative is twice what it should be. */
    public static final class SteepKernel implements Kernel {
        @Override
        public String description() {
            return "=steep\u001b[2J";
        }

        @Override
        public double value(double t) {
            return Math.exp(-t);
        }

        @Override
        public double derivative(double t) {
            return -2 * Math.exp(-t);
        }
    }

    private void declareSteepKernel() throws IOException {
        try (var jar = new JarOutputStream(Files.newOutputStream(directory.resolve("steep.jar")))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + Kernel.class.getName()));
            jar.write(SteepKernel.class.getName().getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void listsEachProviderWithItsParametersAndJar() {
        assertThat(kdemode("plugins").succeeded().out())
                .contains("kde-core-simd", "(built in)")
                .containsPattern("kernel +generalized-gaussian:alpha=0.5 ")
                .containsPattern("recovery +kirszbraun:");
        assertThat(kdemode("plugins", "--format", "json").json().get("providers"))
                .filteredOn(provider -> provider.get("name").asText().equals("generalized-gaussian"))
                .singleElement()
                .satisfies((JsonNode provider) -> {
                    assertThat(provider.at("/parameters/alpha").asDouble()).isEqualTo(0.5);
                    assertThat(provider.get("jar").asText()).contains("kde-core-simd");
                    assertThat(provider.get("violations").isNull()).isTrue();
                });
    }

    @Test
    void aDescriptionStaysText() throws IOException {
        declareSteepKernel();
        for (String format : List.of("text", "json", "csv")) {
            assertThat(kdemode("plugins", "--plugins", directory, "--format", format)
                            .succeeded()
                            .out())
                    .contains("=steep")
                    .doesNotContain("\u001b", ",=steep");
        }
    }

    @Test
    void aBrokenContractFailsTheCheck() throws IOException {
        declareSteepKernel();
        Run run = kdemode("plugins", "--plugins", directory, "--check");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .containsPattern("steep +FAILED")
                .containsOnlyOnce("FAILED")
                .contains("slope of value");
        assertThat(run.err()).startsWith("error: the kernel 'steep' from ").hasLineCount(1);
    }

    @Test
    void aBrokenJarWarnsInTheListButFailsTheCheck() throws IOException {
        String jar =
                Files.writeString(directory.resolve("broken.jar"), "no zip").toString();
        assertThat(kdemode("plugins", "--plugins", directory).succeeded().err()).contains("warning: ", jar);
        assertThat(kdemode("plugins", "--plugins", directory, "--check").status())
                .isEqualTo(1);
    }

    @Test
    void aMissingDirectoryIsRefused() {
        kdemode("plugins", "--plugins", directory.resolve("absent")).refused("absent", "does not exist");
    }
}
