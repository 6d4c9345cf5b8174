package io.kdemode.api.internal;

import io.kdemode.api.spi.Recovery;
import java.util.function.ObjDoubleConsumer;

/** The sketch of a {@link DensityModel}, kept until it is closed. */
public interface SketchedDensity extends AutoCloseable {
    /** Returns the density of the projected rows. */
    DensityModel density();

    /** Maps points of the original space as the rows were mapped. */
    double[][] project(double[][] points);

    /** Returns what a recovery strategy needs for some points of the sketch. Its figures go to {@code report}. */
    Recovery.Context recovery(double[][] points, ObjDoubleConsumer<String> report);

    @Override
    void close();
}
