package io.kdemode.engine.internal.geometry;

import io.kdemode.api.internal.Surface;
import java.util.Optional;

/** Maps latitude and longitude, in degrees, to a sphere in ℝ³ whose unit is the kilometre. */
record GeographicGeometry() implements Geometry {
    /** The mean radius of the WGS 84 ellipsoid. */
    private static final double RADIUS = 6371.0088;

    @Override
    public int dimension() {
        return 3;
    }

    @Override
    public double[] scaled(double[] point) {
        double latitude = Math.toRadians(point[0]);
        double longitude = Math.toRadians(canonical(point)[1]);
        // All longitudes at a pole are one place, but the cosine of the rounded π/2 is not zero.
        double fromAxis = Math.abs(point[0]) == 90 ? 0 : RADIUS * StrictMath.cos(latitude);
        return new double[] {
            fromAxis * StrictMath.cos(longitude),
            fromAxis * StrictMath.sin(longitude),
            RADIUS * StrictMath.sin(latitude)
        };
    }

    @Override
    public double[] unscaled(double[] point) {
        return canonical(new double[] {
            Math.toDegrees(StrictMath.atan2(point[2], Math.hypot(point[0], point[1]))),
            Math.toDegrees(StrictMath.atan2(point[1], point[0]))
        });
    }

    /** Brings the longitude into (−180, 180]. */
    @Override
    public double[] canonical(double[] row) {
        double longitude = Math.abs(row[1]) < 180 ? row[1] : Math.IEEEremainder(row[1], 360);
        return new double[] {row[0], longitude == -180 ? 180 : longitude};
    }

    @Override
    public Surface surface() {
        return Surface.sphere(3, RADIUS);
    }

    @Override
    public Optional<String> fault(double[] point) {
        return Math.abs(point[0]) <= 90
                ? Optional.empty()
                : Optional.of("has the latitude " + point[0] + ", beyond 90 degrees; the columns may be swapped, as the"
                        + " geographic metric takes latitude first and longitude second");
    }
}
