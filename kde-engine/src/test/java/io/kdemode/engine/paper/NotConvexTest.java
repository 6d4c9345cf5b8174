package io.kdemode.engine.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Solution;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole searches under the kernels that plain mean-shift cannot serve. */
class NotConvexTest {
    private static final int COLUMNS = 150;
    private static final int SHELL = 60;
    private static final double RADIUS = 0.75;

    /** A shell around the origin, whose rows are about a bandwidth apart, and diffuse rows far from it. */
    private static final PointSet ROWS = shellAmongDiffuseRows();

    private static PointSet shellAmongDiffuseRows() {
        Random random = new Random(5);
        double[][] rows = new double[10 * SHELL][];
        Arrays.setAll(rows, j -> Rows.normal(COLUMNS, 0.3, random));
        for (int j = 0; j < rows.length; j += 10) {
            double[] row = rows[j];
            double length = Math.sqrt(Rows.squaredDistance(row, new double[COLUMNS]));
            Arrays.setAll(row, k -> RADIUS * row[k] / length);
        }
        return PointSet.of(rows);
    }

    private static ModeFinder.Builder finder(String kernel) {
        return ModeFinder.builder().kernel(kernel).bandwidth(1).epsilon(0.99);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tricube", "flat-top", "generalized-gaussian:alpha=2"})
    void kirszbraunRecoversByDefaultAndTheAscentFinishes(String name) {
        Kernel kernel = Plugins.installed().kernel(name);
        double atCentre = SHELL * kernel.value(RADIUS * RADIUS);

        ModeResult refined = finder(name).build().find(ROWS);
        ModeResult recovered = finder(name).refine(false).build().find(ROWS);

        assertThat(refined.run().recovery().orElseThrow()).startsWith("kirszbraun");
        assertThat(refined.best().value()).isGreaterThanOrEqualTo(atCentre);
        assertThat(recovered.best().value())
                .isBetween(0.8 * atCentre, refined.best().value());
    }

    @Test
    void convexKernelsKeepMeanShiftRecovery() {
        assertThat(finder("generalized-gaussian:alpha=1")
                        .build()
                        .find(ROWS)
                        .run()
                        .recovery())
                .hasValue("mean-shift");
    }

    @Test
    void theBoxCatchesTheWholeShell() {
        ModeFinder.Builder tight = finder("box").bandwidth(1.001 * RADIUS);

        assertThat(tight.build().find(ROWS).best().value()).isEqualTo(SHELL);
        assertThat(tight.solver("box-climb").build().find(ROWS).best().value()).isEqualTo(SHELL);
    }

    /** The recovered point holds the last two rows. A smooth stand-in would slide from there to the first two. */
    @Test
    void theBoxDoesNotFollowItsStandInOffAFullerBall() {
        PointSet rows =
                PointSet.of(new double[][] {{-0.6, 0}, {0, 0}, {1.9, 0}}).withWeights(2, 5, 4);
        Recovery between = context ->
                Arrays.stream(context.points()).map(z -> new double[] {0.95, 0}).toArray(double[][]::new);
        ModeFinder finder = finder("box").sketchDimension(1).recovery(between).build();

        assertThat(finder.find(rows).best().value()).isEqualTo(9);
    }

    /** The solver's point is a peak of the first two rows, and the third lies just beyond its rim. */
    @Test
    void refinementLetsInARowFromBeyondTheRim() {
        PointSet rows = PointSet.of(new double[][] {{0}, {0.5}, {1.3}});
        ModeFinder stuck = finder("epanechnikov")
                .solver(context -> Solution.of(List.of(new double[] {0.25})))
                .build();

        assertThat(stuck.find(rows).best().value()).isCloseTo(3 - 0.36 - 0.01 - 0.49, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tricube", "flat-top", "generalized-gaussian:alpha=2", "box"})
    void meanShiftRecoveryIsRefused(String kernel) {
        assertThatThrownBy(() -> finder(kernel).recovery("mean-shift").build().find(ROWS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mean-shift", kernel, "not convex");
    }

    @ParameterizedTest
    @CsvSource({"box, mean-shift", "box, grid", "box, branch-and-bound", "gaussian, box-exact", "tricube, box-climb"})
    void solversRefuseKernelsThatTheyCannotServe(String kernel, String solver) {
        assertThatThrownBy(() -> finder(kernel).solver(solver).build().find(ROWS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(solver, "does not support", kernel);
    }
}
