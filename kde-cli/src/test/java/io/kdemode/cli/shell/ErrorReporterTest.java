package io.kdemode.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class ErrorReporterTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private int run(OutputStream out, Subcommand command) {
        CommandLine line = CommandDispatcher.configure(new CommandLine(CommandSpec.wrapWithoutInspection(command)));
        return CommandDispatcher.run(line, new StandardStreams(InputStream.nullInputStream(), out, err));
    }

    private int failWith(RuntimeException error) {
        return run(OutputStream.nullOutputStream(), streams -> {
            throw error;
        });
    }

    private int printTo(String failure) {
        OutputStream broken = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(failure);
            }
        };
        return run(broken, streams -> streams.print(out -> out.write("result")));
    }

    @Test
    void fullHeapGivesAdvice() {
        assertThat(failWith(new CompletionException(new OutOfMemoryError("Java heap space"))))
                .isEqualTo(1);
        assertThat(err.toString(UTF_8))
                .contains("out of memory", "JAVA_OPTS=-Xmx")
                .hasLineCount(2);
    }

    @Test
    void badInputExitsWithTwo() {
        assertThat(failWith(new InputException("row 3 is \u001b[2J"))).isEqualTo(2);
        assertThat(err.toString(UTF_8)).isEqualTo("error: row 3 is \\u001b[2J\n");
    }

    @Test
    void bugExitsWithOneAndNoTrace() {
        assertThat(failWith(new IllegalStateException("odd"))).isEqualTo(1);
        assertThat(err.toString(UTF_8)).contains("odd", "KDEMODE_DEBUG").hasLineCount(2);
    }

    @Test
    void failedWriteToStandardOutputIsAnError() {
        assertThat(printTo("No space left on device")).isEqualTo(1);
        assertThat(err.toString(UTF_8)).contains("standard output", "No space left");
    }

    @Test
    void closedPipeFailsSilently() {
        assertThat(printTo("Broken pipe")).isEqualTo(1);
        assertThat(err.toString(UTF_8)).isEmpty();
    }
}
