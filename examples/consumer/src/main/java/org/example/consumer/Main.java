package org.example.consumer;

import io.kdemode.api.PointSet;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Hides a knot of 50 rows among 2,000 scattered ones in 100 dimensions, and finds it again. */
public final class Main {
    private static final int DIMENSION = 100;
    private static final int KNOT = 50;
    private static final int SCATTERED = 2000;

    private Main() {}

    /**
     * Prints the mode's value, its first coordinate (the knot is at 3 in each), and the back end that found it. An
     * argument names the kernel.
     */
    public static void main(String[] args) {
        Random random = new Random(1);
        double[][] rows = new double[KNOT + SCATTERED][DIMENSION];
        for (int i = 0; i < rows.length; i++) {
            boolean inKnot = i < KNOT;
            Arrays.setAll(rows[i], k -> inKnot ? random.nextGaussian(3, 0.01) : random.nextGaussian(0, 5));
        }

        String kernel = args.length > 0 ? args[0] : "gaussian";
        ModeFinder finder = ModeFinder.builder().kernel(kernel).bandwidth(2).build();
        ModeResult result = finder.find(PointSet.of(rows));

        System.out.println("kernel " + result.fit().kernel());
        System.out.printf(Locale.ROOT, "value %.0f%n", result.best().value());
        System.out.printf(Locale.ROOT, "first coordinate %.1f%n", result.best().location()[0]);
        System.out.println("back end " + result.fit().backend());
    }
}
