package io.kdemode.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.kdemode.cli.shell.StandardStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** One run of the command inside this JVM. Arguments may be paths and numbers as well as strings. */
record Run(int status, String out, String err) {
    static Run kdemode(Object... args) {
        return withInput("", args);
    }

    static Run withInput(String input, Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        StandardStreams streams = new StandardStreams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        int status = Main.run(streams, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Asserts exit status 0. */
    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Asserts exit status 0, and parses standard output. */
    JsonNode json() {
        try {
            return new ObjectMapper().readTree(succeeded().out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts exit status 2, no result, and an error without a stack trace that holds every one of the words. */
    void refused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains("error: ").doesNotContain("Exception", "\tat ");
        assertThat(err.substring(err.indexOf("error: "))).contains(words);
    }
}
