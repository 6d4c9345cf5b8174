package org.example.consumer;

import io.kdemode.api.PointSet;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.report.ResultReporter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Finds a tight cluster of 50 rows among 2,000 scattered ones in 100 dimensions. */
public final class Main {
    private static final int DIMENSION = 100;
    private static final int CLUSTERED = 50;
    private static final int SCATTERED = 2000;

    private Main() {}

    /** Prints the mode, which is near 3 in every coordinate, and plots it to mode.svg. An argument names the kernel. */
    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        double[][] rows = new double[CLUSTERED + SCATTERED][DIMENSION];
        for (int i = 0; i < rows.length; i++) {
            boolean clustered = i < CLUSTERED;
            Arrays.setAll(rows[i], k -> clustered ? random.nextGaussian(3, 0.01) : random.nextGaussian(0, 5));
        }

        String kernel = args.length > 0 ? args[0] : "gaussian";
        ModeFinder finder = ModeFinder.builder().kernel(kernel).bandwidth(2).build();
        PointSet points = PointSet.of(rows);
        ModeResult result = finder.find(points);
        System.out.printf(Locale.ROOT, "first coordinate %.1f%n", result.best().location()[0]);
        System.out.println("back end " + result.fit().backend());

        ResultReporter reporter = ResultReporter.builder().points(points).build();
        System.out.print(reporter.report(result));
        try (Writer out = Files.newBufferedWriter(Path.of("mode.svg"))) {
            reporter.plot(finder, result).writeSvg(out);
        }
    }
}
