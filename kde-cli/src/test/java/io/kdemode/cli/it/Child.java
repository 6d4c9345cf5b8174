package io.kdemode.cli.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs programs as a user would: in a process of their own, on the JDK of this build, with no settings inherited. */
final class Child {
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    /** Five numbers whose mode is near 1 at any sensible bandwidth. */
    static final String NUMBERS = "1\n1\n1\n1\n9\n";

    private final ProcessBuilder builder = new ProcessBuilder();
    private String input = "";

    Child(Path workingDirectory) {
        builder.directory(workingDirectory.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("KDEMODE_.*|CLASSPATH|.*JAVA_(TOOL_)?OPT(ION)?S"));
        with("JAVA_HOME", System.getProperty("java.home"));
    }

    Child with(String variable, Object value) {
        builder.environment().put(variable, value.toString());
        return this;
    }

    Child reading(String text) {
        input = text;
        return this;
    }

    /** Runs a command. A list stands for its elements. */
    Outcome run(Object... command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("kdemode", ".out");
        Path err = Files.createTempFile("kdemode", ".err");
        Process process = builder.command(Arrays.stream(command)
                        .flatMap(word -> word instanceof List<?> words ? words.stream() : Stream.of(word))
                        .map(Object::toString)
                        .toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            try (var pipe = process.outputWriter()) {
                pipe.write(input);
            } catch (IOException leftUnread) {
                assertThat(input).as("the input that the command did not read").isEmpty();
            }
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("%s ended", builder.command())
                    .isTrue();
            return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** Runs {@code find} on {@link #NUMBERS} from standard input, and asserts the answer and the vector back end. */
    Outcome findsTheMode(Object... launch) throws IOException, InterruptedException {
        Outcome outcome = reading(NUMBERS).run(List.of(launch), words("find - --bandwidth 1 --format json --quiet"));
        JsonNode result = outcome.json();
        assertThat(result.at("/modes/0/location/0").asDouble()).isCloseTo(1, within(1e-6));
        assertThat(result.at("/run/backend").asText()).startsWith("vector-");
        reading("");
        return outcome;
    }

    static List<String> words(String line) {
        return List.of(line.strip().split("\\s+"));
    }

    record Outcome(int status, String out, String err) {
        Outcome succeeded() {
            assertThat(status).as("%s%s", out, err).isZero();
            return this;
        }

        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(succeeded().out);
        }
    }
}
