package io.kdemode.core.sums;

import java.io.Serializable;

/**
 * The moments of a {@link Float32SumPass}, in the layout in which they were summed. A block's stay in float32 until they are
 * added to the float64 total, and only that total is taken apart by points. That spares a copy for each block.
 */
final class Float32Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Coordinate k of point b is at {@code [b / lanes][k * lanes + b % lanes]}. */
    private final int lanes;

    private final int points;
    private final int length;
    private float[][] ofBlock;
    private double[][] total = {};

    Float32Moments(float[][] ofBlock, int lanes, int points, int length) {
        this.ofBlock = ofBlock;
        this.lanes = lanes;
        this.points = points;
        this.length = length;
    }

    void add(Float32Moments other) {
        convertToFloat64();
        if (other.lanes == lanes && other.total.length == 0) {
            addBlock(other.ofBlock);
            return;
        }
        // On a cluster, totals meet, and machines may differ in their vector width.
        for (int b = 0; b < points; b++) {
            double[] moment = other.of(b, 1);
            for (int k = 0; k < length; k++) {
                total[b / lanes][k * lanes + b % lanes] += moment[k];
            }
        }
    }

    /** Returns the moment of one point, times a factor. */
    double[] of(int b, double factor) {
        convertToFloat64();
        double[] panel = total[b / lanes];
        double[] moment = new double[length];
        for (int k = 0, at = b % lanes; k < length; k++, at += lanes) {
            moment[k] = panel[at] * factor;
        }
        return moment;
    }

    private void convertToFloat64() {
        if (total.length == 0) {
            total = new double[ofBlock.length][length * lanes];
            addBlock(ofBlock);
            ofBlock = new float[0][];
        }
    }

    private void addBlock(float[][] panels) {
        for (int p = 0; p < total.length; p++) {
            double[] sums = total[p];
            float[] terms = panels[p];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += terms[i];
            }
        }
    }
}
