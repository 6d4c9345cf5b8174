package io.kdemode.bench;

import io.kdemode.api.RowSum;
import io.kdemode.api.Step;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.engine.Plugins;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;

/** Single passes over the rows. */
public class PassBenchmarks {
    private static final int SKETCH_WIDTH = 64;

    /** One mean-shift step from each point of the batch. */
    @Benchmark
    public List<Step> step(BenchmarkWorkload load) {
        return load.density.steps(load.points);
    }

    /** The default sketch, including the time to draw its matrix and to compute the column statistics. */
    @Benchmark
    public double[] project(BenchmarkWorkload load) {
        DensityModel model = (DensityModel) load.density;
        try (SketchedDensity sketched = model.sketch(Plugins.installed().sketch("rademacher"), SKETCH_WIDTH, 0)) {
            return sketched.density().mean();
        }
    }

    /** One power step of the spectral bound. */
    @Benchmark
    public double[][] allPairs(BenchmarkWorkload load) {
        double[] weights = new double[load.rows.size()];
        Arrays.fill(weights, 1);
        return load.density
                .boundRowSums(List.of(RowSum.gaussian(load.density.bandwidth(), weights)), done -> true)
                .orElseThrow();
    }
}
