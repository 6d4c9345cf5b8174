package io.kdemode.hardness.box;

import io.kdemode.api.spi.Kernel;
import java.io.Serializable;

/** The box kernel with a smooth edge: it falls from 1 to 0 along a cubic, between t = 1 − width and t = 1 + width. */
record SmoothedBoxKernel(double width) implements Kernel, Serializable {
    @Override
    public double value(double t) {
        double s = depth(t);
        return s * s * (3 - 2 * s);
    }

    @Override
    public double derivative(double t) {
        double s = depth(t);
        return -3 * s * (1 - s) / width;
    }

    @Override
    public void evaluate(float[] t, int count, float[] values, float[] slopes) {
        float end = (float) (1 + width);
        float steepness = (float) (0.5 / width);
        for (int i = 0; i < count; i++) {
            float s = t[i] < end ? Math.min(1, (end - t[i]) * steepness) : 0;
            values[i] = s * s * (3 - 2 * s);
            slopes[i] = 6 * s * (1 - s) * steepness;
        }
    }

    private double depth(double t) {
        return Math.max(0, Math.min(1, (1 + width - t) / (2 * width)));
    }
}
