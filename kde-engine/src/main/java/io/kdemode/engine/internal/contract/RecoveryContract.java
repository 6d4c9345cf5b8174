package io.kdemode.engine.internal.contract;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.SketchedDensity;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sketches a few well-separated clusters, and checks that a strategy recovers each centre inside its own cluster. */
record RecoveryContract(Recovery recovery, ContractViolations violations) {
    private static final int CLUMPS = 3;
    private static final int ROWS = 30;
    private static final int DIMENSION = 24;
    private static final int SKETCH_DIMENSION = 12;
    private static final double BANDWIDTH = 2.5;

    /** Cluster c is centred on axis c, at this distance from the origin. */
    private static final double OFFSET = 20 * BANDWIDTH;

    void check(List<Kernel> kernels, Sketch sketch) {
        SplittableRandom random = new SplittableRandom(0);
        double[][] rows = new double[ROWS][];
        for (int i = 0; i < ROWS; i++) {
            rows[i] = random.doubles(DIMENSION, -0.3, 0.3).toArray();
            rows[i][i % CLUMPS] += OFFSET;
        }
        ContractTrials trials = new ContractTrials("recover", violations);
        for (Kernel kernel : trials.choose(kernels, recovery::supports)) {
            trials.run(() -> {
                DensityModel model = BackendLoader.backend().model(PointSet.of(rows), kernel, BANDWIDTH, 1);
                try (SketchedDensity sketched = model.sketch(sketch, SKETCH_DIMENSION, 1)) {
                    check(sketched, "with the " + kernel.name() + " kernel ");
                }
            });
        }
        trials.requireAny();
    }

    private void check(SketchedDensity sketched, String problem) {
        double[][] points = recoverCentres(sketched);
        violations.require(
                points.length == CLUMPS,
                "recover must return one point for each that it is given",
                () -> "it returned " + points.length + " for " + CLUMPS);
        if (points.length != CLUMPS
                || !Arrays.stream(points).allMatch(point -> violations.requirePoint("recover", point, DIMENSION))) {
            return;
        }
        violations.require(
                IntStream.range(0, CLUMPS).allMatch(c -> Math.abs(points[c][c] - OFFSET) < OFFSET / 2),
                "recover must return each point to the rows that it lay among, in the order given",
                () -> problem + "the centre of a clump came back far from that clump");
        violations.require(
                Arrays.deepEquals(points, recoverCentres(sketched)),
                "recover must give the same points every time",
                () -> problem + "two runs differed");
    }

    private double[][] recoverCentres(SketchedDensity sketched) {
        double[][] centres = new double[CLUMPS][DIMENSION];
        for (int c = 0; c < CLUMPS; c++) {
            centres[c][c] = OFFSET;
        }
        return recovery.recover(sketched.recovery(sketched.project(centres), (name, figure) -> {}));
    }
}
