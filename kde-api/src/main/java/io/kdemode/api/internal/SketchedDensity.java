package io.kdemode.api.internal;

import io.kdemode.api.spi.Recovery;
import java.util.function.ObjDoubleConsumer;

/** The sketch of a {@link DensityModel}, kept until it is closed. */
public interface SketchedDensity extends AutoCloseable {
    /** Returns the density of the projected rows. */
    DensityModel density();

    /** Applies to some points the same centring and projection as to the rows. */
    double[][] project(double[][] points);

    /** Returns the context for recovering some points of the sketch. Reported figures are passed to {@code report}. */
    Recovery.Context recovery(double[][] points, ObjDoubleConsumer<String> report);

    @Override
    void close();
}
