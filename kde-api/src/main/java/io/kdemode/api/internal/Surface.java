package io.kdemode.api.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The set that the rows lie on and that modes are sought on: some free coordinates, followed by the coordinates of some
 * spheres. A circle is a sphere of two coordinates. Distances stay Euclidean, so they are chords.
 *
 * @param freeDimension the number of free coordinates
 */
public record Surface(int freeDimension, List<Sphere> spheres) implements Serializable {
    /** The points at one distance from the origin of some coordinates. */
    public record Sphere(int coordinates, double radius) implements Serializable {
        /** Returns the dimension of the sphere itself: 1 for a circle. */
        public int dimension() {
            return coordinates - 1;
        }
    }

    /** Returns all of ℝᵈ. */
    public static Surface flat(int dimension) {
        return new Surface(dimension, List.of());
    }

    /** Returns one sphere around the origin. */
    public static Surface sphere(int coordinates, double radius) {
        return new Surface(0, List.of(new Sphere(coordinates, radius)));
    }

    /** Tells whether there is no sphere. */
    public boolean isFlat() {
        return spheres.isEmpty();
    }

    /** Returns the dimension of the surface itself, which is one less than its coordinates for each sphere. */
    public int dimension() {
        int dimension = freeDimension;
        for (Sphere sphere : spheres) {
            dimension += sphere.dimension();
        }
        return dimension;
    }

    /** Returns the distance by which rounding may part two rows that are one point of a sphere; 0 if there is no sphere. */
    public double resolution() {
        double resolution = 0;
        for (Sphere sphere : spheres) {
            resolution = Math.max(resolution, 0x1p-44 * sphere.radius);
        }
        return resolution;
    }

    /** Returns the nearest point of the surface. A point that is on it, up to rounding, keeps its bits. */
    public double[] project(double[] point) {
        double[] projected = point.clone();
        int from = freeDimension;
        for (Sphere sphere : spheres) {
            double[] part = part(point, from, sphere);
            double length = VectorMath.length(part);
            if (length == 0) {
                // Every point of the sphere is equally near to its centre.
                projected[from] = sphere.radius;
            } else if (Math.abs(length / sphere.radius - 1) > 0x1p-48) {
                for (int k = 0; k < part.length; k++) {
                    projected[from + k] = part[k] / length * sphere.radius;
                }
            }
            from += part.length;
        }
        return projected;
    }

    /** Returns the part of a vector that is tangent to the surface at one of its points. */
    public double[] tangent(double[] point, double[] vector) {
        double[] tangent = vector.clone();
        int from = freeDimension;
        for (Sphere sphere : spheres) {
            double[] normal = VectorMath.times(1 / sphere.radius, part(point, from, sphere));
            double along = VectorMath.dot(normal, Arrays.copyOfRange(vector, from, from + normal.length));
            for (int k = 0; k < normal.length; k++) {
                tangent[from + k] -= along * normal[k];
            }
            from += normal.length;
        }
        return tangent;
    }

    private static double[] part(double[] point, int from, Sphere sphere) {
        return Arrays.copyOfRange(point, from, from + sphere.coordinates);
    }
}
