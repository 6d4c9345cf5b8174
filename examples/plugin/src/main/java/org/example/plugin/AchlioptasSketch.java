package org.example.plugin;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Sketch;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/**
 * A matrix in which one entry in {@code sparsity} is a random sign and the others are zero. The default, 3, is that of
 * Achlioptas, "Database-friendly random projections" (2003).
 */
public final class AchlioptasSketch implements Sketch {
    private final double sparsity;

    /** Uses the default sparsity. The service loader calls this constructor. */
    public AchlioptasSketch() {
        this(3);
    }

    private AchlioptasSketch(double sparsity) {
        this.sparsity = sparsity;
    }

    @Override
    public String description() {
        return "random signs, most of them zero";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("sparsity", sparsity);
    }

    @Override
    public Sketch withParameters(Map<String, Double> parameters) {
        double chosen = parameters.get("sparsity");
        if (chosen < 1) {
            throw new InputException("sparsity must be at least 1, not " + chosen);
        }
        return new AchlioptasSketch(chosen);
    }

    @Override
    public LinearMap draw(Context context) {
        // Random's algorithm is specified, so a seed gives the same matrix on every JVM.
        Random random = new Random(context.seed());
        double size = Math.sqrt(sparsity / context.outputDimension());
        double[][] matrix = new double[context.outputDimension()][context.inputDimension()];
        for (double[] row : matrix) {
            Arrays.setAll(
                    row, k -> (random.nextBoolean() ? size : -size) * (random.nextDouble() * sparsity < 1 ? 1 : 0));
        }
        return (input, output) -> Arrays.setAll(output, i -> dot(matrix[i], input));
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }
}
