package io.kdemode.cli.shell;

import io.kdemode.api.Progress;
import io.kdemode.report.internal.format.TerminalText;
import java.io.PrintStream;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A one-line progress bar. A timer redraws it, so it keeps moving even when a stage reports no progress. */
final class ProgressBar extends TimerTask implements Progress {
    private static final long FIRST_FRAME_MILLIS = 1000;
    private static final long FRAME_MILLIS = 125;
    private static final int CELLS = 24;
    private static final int MARKER = 4;

    private final PrintStream terminal;
    private final long start = System.nanoTime();
    private @Nullable String stage;
    private long done;
    private long total;
    private int frame;
    private int shownWidth;

    ProgressBar(PrintStream terminal) {
        this.terminal = terminal;
    }

    /** Returns a bar that appears only if the run turns out to be long. */
    static ProgressBar start(PrintStream terminal) {
        ProgressBar bar = new ProgressBar(terminal);
        new Timer("kdemode-progress", true).schedule(bar, FIRST_FRAME_MILLIS, FRAME_MILLIS);
        return bar;
    }

    @Override
    public synchronized void update(String stage, long done, long total) {
        this.stage = stage;
        this.done = done;
        this.total = total;
    }

    @Override
    public synchronized void run() {
        if (stage == null) {
            return;
        }
        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
        String line = TerminalText.padRight(TerminalText.shorten(TerminalText.printable(stage), 16), 10) + " " + gauge()
                + " " + seconds + " s";
        terminal.print("\r" + TerminalText.padRight(line, shownWidth));
        terminal.flush();
        shownWidth = TerminalText.width(line);
    }

    private String gauge() {
        if (total <= 0) {
            int room = CELLS - MARKER;
            int at = room - Math.abs(frame++ % (2 * room) - room);
            return "[" + " ".repeat(at) + "=".repeat(MARKER) + " ".repeat(room - at) + "]";
        }
        double share = Math.max(0, Math.min(1, (double) done / total));
        return "[" + TerminalText.padRight("=".repeat((int) (share * CELLS)), CELLS) + "] " + (int) (100 * share) + "%";
    }

    /** Wipes the line, and keeps it clear until the next report. */
    synchronized void hide() {
        stage = null;
        if (shownWidth > 0) {
            terminal.print("\r" + " ".repeat(shownWidth) + "\r");
            terminal.flush();
            shownWidth = 0;
        }
    }
}
