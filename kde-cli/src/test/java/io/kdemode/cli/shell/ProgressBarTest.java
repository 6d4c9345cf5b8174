package io.kdemode.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    private final ProgressBar bar = new ProgressBar(new PrintStream(terminal, true, UTF_8));

    private String frame() {
        terminal.reset();
        bar.run();
        return terminal.toString(UTF_8);
    }

    @Test
    void showsTheStageAndItsShareAndWipesItself() {
        bar.update("prove", 1, 2);
        String frame = frame();
        assertThat(frame).startsWith("\rprove").contains("[" + "=".repeat(12) + " ".repeat(12) + "] 50%");

        terminal.reset();
        bar.hide();
        assertThat(terminal.toString(UTF_8)).isEqualTo("\r" + " ".repeat(frame.length() - 1) + "\r");
        assertThat(frame()).isEmpty();
    }

    @Test
    void keepsMovingWhileTheLengthIsUnknown() {
        bar.update("read", 5, 0);

        assertThat(frame()).doesNotContain("%").contains("[==== ");
        assertThat(frame()).contains("[ ==== ");
    }
}
