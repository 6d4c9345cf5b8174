package io.kdemode.report.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.report.internal.result.ImageShape;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlotGeometryTest {
    @Test
    void contourOfAConeIsACircle() {
        double[] cone = new double[41 * 31];
        Arrays.setAll(cone, i -> -Math.hypot(i % 41 - 22, i / 41 - 14));
        List<double[]> polygons = new MarchingSquares(cone, 41).at(-9.5);

        assertThat(polygons).hasSize(1);
        double[] xy = polygons.get(0);
        assertThat(xy).hasSizeGreaterThan(100).startsWith(xy[xy.length - 2], xy[xy.length - 1]);
        for (int i = 0; i < xy.length; i += 2) {
            assertThat(Math.hypot(xy[i] - 22, xy[i + 1] - 14)).isCloseTo(9.5, within(0.02));
        }
    }

    @Test
    void principalPlaneFindsTheWidestDirections() {
        double[][] rows = {{8, 9, 5}, {2, 1, 5}, {5, 5, 7}, {5, 5, 3}};
        PrincipalPlane plane = new PrincipalPlane(rows);

        assertThat(Math.abs(plane.project(rows[0])[0])).isCloseTo(5, within(1e-9));
        assertThat(Math.abs(plane.project(rows[2])[1])).isCloseTo(2, within(1e-9));
        assertThat(plane.share(0)).isCloseTo(25.0 / 29, within(1e-9));
    }

    @Test
    void ticksDifferOnALargeOffset() {
        PlotAxis axis = PlotAxis.linear("x", 1e9, 1e9 + 0.01);

        assertThat(Arrays.stream(axis.ticks(10)).mapToObj(axis::label))
                .hasSizeGreaterThan(3)
                .doesNotHaveDuplicates();
    }

    @Test
    void channelsMayComeFirstOrLast() {
        assertThat(ImageShape.parse("1x2x3").pixels(new double[] {1, 0, 0, 0, 0, 1}, 0, 1))
                .containsExactly(0xFF0000, 0x0000FF);
        assertThat(ImageShape.parse("3x1x2").pixels(new double[] {1, 0, 0, 0, 0, 1}, 0, 1))
                .containsExactly(0xFF0000, 0x0000FF);
        assertThat(ImageShape.parse("3x1x2").pixels(new double[] {1, 1, 0, 0, 0, 0}, 0, 1))
                .containsExactly(0xFF0000, 0xFF0000);
    }
}
