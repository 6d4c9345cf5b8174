package io.kdemode.solvers.proof;

import io.kdemode.solvers.support.AxisAlignedBox;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;

/** A box with a slice at each corner. Bit k of a corner's index tells whether it is at the high end of axis k. */
record SliceCell(AxisAlignedBox box, DensitySlice[] corners) {
    /**
     * Bounds f over the box from its values at the corners, given that f + ‖y‖² is convex. At offset s along an axis of
     * half-width h, f is then at most its chord plus h² − s². The axes are eliminated one at a time.
     */
    double bound(ToDoubleFunction<DensitySlice> atCorner) {
        double[] values = new double[corners.length];
        Arrays.setAll(values, i -> atCorner.applyAsDouble(corners[i]));
        double[] halfWidths = box.reach();
        for (int k = halfWidths.length - 1; k >= 0; k--) {
            double squaredHalfWidth = halfWidths[k] * halfWidths[k];
            for (int i = 0; i < 1 << k; i++) {
                double high = Math.max(values[i], values[i + (1 << k)]);
                double rise = high - Math.min(values[i], values[i + (1 << k)]);
                values[i] = rise < 4 * squaredHalfWidth
                        ? high - rise / 2 + squaredHalfWidth + rise * rise / (16 * squaredHalfWidth)
                        : high;
            }
        }
        return values[0];
    }

    /** Returns the position of a corner of a box. */
    static double[] corner(AxisAlignedBox box, int index) {
        double[] corner = new double[box.low().length];
        Arrays.setAll(corner, k -> (index >> k & 1) == 0 ? box.low()[k] : box.high()[k]);
        return corner;
    }

    /** Halves the longest side. {@code between} supplies the slice at the midpoint of each edge that is cut. */
    List<SliceCell> halves(BinaryOperator<DensitySlice> between) {
        int bit = 1 << box.longestAxis();
        DensitySlice[] below = corners.clone();
        DensitySlice[] above = corners.clone();
        for (int i = 0; i < corners.length; i++) {
            if ((i & bit) == 0) {
                above[i] = between.apply(corners[i], corners[i | bit]);
                below[i | bit] = above[i];
            }
        }
        List<AxisAlignedBox> boxes = box.halves();
        return List.of(new SliceCell(boxes.get(0), below), new SliceCell(boxes.get(1), above));
    }
}
