package io.kdemode.cli.it;

import static io.kdemode.cli.it.Child.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The distribution, unpacked under a path with spaces, with the example plugin dropped in. */
@DisabledOnOs(OS.WINDOWS)
class DistributionIT {
    private static final String NAME = "kdemode-" + Built.VERSION;

    @TempDir
    Path folder;

    private Path home;
    private Path kdemode;
    private Child child;

    @BeforeEach
    void unpack() throws Exception {
        Path parent = Files.createDirectory(folder.resolve("my programs"));
        new Child(parent)
                .run("tar", "-xzf", Built.TARGET.resolve(NAME + ".tar.gz"))
                .succeeded();
        home = parent.resolve(NAME);
        kdemode = home.resolve("bin/kdemode");
        child = new Child(folder);
        Built.copy(Built.PLUGIN, home.resolve("plugins/example.jar"));
    }

    @Test
    void runsThroughAChainOfSymbolicLinks() throws Exception {
        Path bin = Files.createDirectory(folder.resolve("my bin"));
        Files.createSymbolicLink(bin.resolve("relative"), bin.relativize(kdemode));
        Path link = Files.createSymbolicLink(folder.resolve("absolute"), bin.resolve("relative"));
        assertThat(child.findsTheMode(link).err()).isEmpty();
        Child.Outcome missing = child.run(link, "find", "no such *.csv");
        assertThat(missing.status()).isEqualTo(2);
        assertThat(missing.err()).contains("no such *.csv");
    }

    @Test
    void javaOptsReachTheJvm() throws Exception {
        child.with("JAVA_OPTS", "-XX:+UseParallelGC -XshowSettings:properties -Dmarker=*");
        Child.Outcome outcome = child.run(kdemode, "--version").succeeded();
        assertThat(outcome.out()).isEqualTo("kdemode " + Built.VERSION + "\n");
        assertThat(outcome.err()).contains("marker = *");
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -Xmx1g, true",
        "JAVA_OPTS, -XX:TieredStopAtLevel=1, false",
        "JAVA_OPTS, -Dkdemode.jit=plain, false",
        "JDK_JAVA_OPTIONS, -XX:-TieredCompilation, false",
        "JAVA_TOOL_OPTIONS, -XX:CompileThreshold=500, false"
    })
    void theJitOptionsApplyUnlessTheUserSetsTheirOwn(String variable, String option, boolean apply) throws Exception {
        String err = child.with(variable, option + " -XX:+PrintCommandLineFlags")
                .run(kdemode, "--version")
                .succeeded()
                .err();
        assertThat(err.contains("CompileThresholdScaling")).as(err).isEqualTo(apply);
    }

    @Test
    void usesAllFourProvidersOfThePluginByName() throws Exception {
        JsonNode result = child.run(kdemode, "find", Built.DIGITS, words("""
                        --label digit --bandwidth 5 --format json --no-refine --dim 32
                        --kernel matern --sketch achlioptas:sparsity=2 --solver best-row --recovery nearest-row
                        """)).json();
        assertThat(result.get("kernel").asText()).isEqualTo("matern");
        assertThat(result.at("/run/sketch").asText()).startsWith("achlioptas");
        assertThat(result.at("/run/solver").asText()).isEqualTo("best-row");
        assertThat(result.at("/run/recovery").asText()).isEqualTo("nearest-row");
        assertThat(result.at("/run/backend").asText()).startsWith("vector-");

        // The recovery strategy returns a row, and the value there is the plugin kernel's own sum.
        JsonNode mode = result.at("/modes/0");
        assertThat(mode.at("/nearest/0/distance").asDouble()).isCloseTo(0, within(1e-6));
        assertThat(mode.get("value").asDouble()).isCloseTo(maternSum(mode.get("location"), 5), withinPercentage(1e-7));
    }

    private static double maternSum(JsonNode location, double bandwidth) throws IOException {
        List<String> lines = Files.readAllLines(Built.DIGITS);
        int label = List.of(lines.get(0).split(",")).indexOf("digit");
        double sum = 0;
        for (String line : lines.subList(1, lines.size())) {
            List<String> cells = new ArrayList<>(List.of(line.split(",")));
            cells.remove(label);
            double squared = IntStream.range(0, cells.size())
                    .mapToDouble(k -> Math.pow(
                            Double.parseDouble(cells.get(k)) - location.get(k).asDouble(), 2))
                    .sum();
            double r = Math.sqrt(squared) / bandwidth;
            sum += (1 + r) * Math.exp(-r);
        }
        return sum;
    }

    @Test
    void aKernelOfTwoMethodsGetsRecoveryAProofAndAPlan() throws Exception {
        JsonNode sketched = child.run(kdemode, "find", Built.DIGITS, words("""
                        --label digit --bandwidth 5 --kernel matern --sketch sparse --dim 16 --format json
                        """)).json();
        assertThat(sketched.at("/run/recovery").asText()).startsWith("kirszbraun");
        assertThat(sketched.at("/modes/0/converged").asBoolean()).isTrue();

        JsonNode proved = child.reading(Child.NUMBERS)
                .run(kdemode, words("find - --bandwidth 1 --kernel matern --prove --format json"))
                .json();
        double value = proved.at("/modes/0/value").asDouble();
        assertThat(proved.get("upperBound").asDouble()).isBetween(value, value / 0.99);

        JsonNode plan = child.reading("")
                .run(kdemode, words("plan --n 1000 --d 100 --kernel matern --format json"))
                .json();
        assertThat(plan.get("kernel").asText()).isEqualTo("matern");
    }

    @Test
    void thePluginAndTheBuiltInsPassTheCheck() throws Exception {
        Child.Outcome outcome = child.run(kdemode, "plugins", "--check").succeeded();
        assertThat(outcome.out()).contains("example.jar").containsPattern("best-row +ok");
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void aBrokenJarThatTheRunDoesNotUseOnlyWarns() throws Exception {
        Files.writeString(home.resolve("plugins/broken.jar"), "no zip");
        assertThat(child.findsTheMode(kdemode).err())
                .startsWith("warning: ")
                .contains("broken.jar")
                .hasLineCount(1);
    }

    @Test
    void bashCompletesAnOption() throws Exception {
        String script = """
                source completion/kdemode.bash
                COMP_LINE='kdemode find --bandw' COMP_WORDS=(kdemode find --bandw) COMP_CWORD=2
                _complete_kdemode
                echo "${COMPREPLY[@]}"
                """;
        assertThat(new Child(home).run("bash", "-c", script).out().strip()).isEqualTo("--bandwidth");
    }

    @Test
    void theZipHoldsTheSameJarAndAWindowsLauncher() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Built.TARGET.resolve(NAME + ".zip"))) {
            assertThat(Files.mismatch(zip.getPath(NAME, "lib/kdemode.jar"), Built.JAR))
                    .isEqualTo(-1);
            assertThat(Files.readString(zip.getPath(NAME, "bin/kdemode.cmd"))).startsWith("@echo off\r\n");
            assertThat(Files.isDirectory(zip.getPath(NAME, "plugins"))).isTrue();
        }
    }
}
