package io.kdemode.core.pairs;

import io.kdemode.core.simd.TileOps;
import io.kdemode.core.tile.Float32Panels;
import java.util.Arrays;

/** For one strip, adds each pair's kernel term to the sums of both its rows, for every set of weights. */
abstract class PairAccumulator {
    /** With at least this many sets of weights, matrix products are faster than a loop over the sets. */
    private static final int MANY = 6;

    final TileOps ops;
    final PairDistanceBounds pairs;

    /** For each set, the weight of every row. */
    final float[][] weights;

    /** For each set, the sums at the rows from the strip's first onwards. */
    final double[][] sums;

    /** Whether any panel of the current tile has been added. */
    boolean added;

    private PairAccumulator(TileOps ops, PairDistanceBounds pairs, float[][] weights, double[][] sums) {
        this.ops = ops;
        this.pairs = pairs;
        this.weights = weights;
        this.sums = sums;
    }

    static PairAccumulator of(TileOps ops, PairDistanceBounds pairs, float[][] weights, double[][] sums) {
        return weights.length < MANY
                ? new OneByOne(ops, pairs, weights, sums)
                : new ByProducts(ops, pairs, weights, sums);
    }

    /** Accumulates the terms between the current tile and panel {@code p}. */
    abstract void add(int p, float[] terms);

    /** Finishes the current tile. A panel that was not added counts as zeros. */
    abstract void endTile();

    /** Adds the float32 totals of panel {@code p} to the strip's sums for weight set {@code s}. */
    final void addToStrip(int s, int p, float[] totals, int start) {
        double[] target = sums[s];
        int used = pairs.panels.used(p);
        for (int lane = 0; lane < used; lane++) {
            target[p * TileOps.PANEL + lane] += totals[start + lane];
        }
    }

    private static final class OneByOne extends PairAccumulator {
        private final float[][] acrossLanes = new float[weights.length][pairs.squares.length];
        private final float[] copy = new float[pairs.squares.length];
        private final float[] rowWeights = new float[pairs.capacity];
        private final float[] lanes = new float[TileOps.PANEL];

        OneByOne(TileOps ops, PairDistanceBounds pairs, float[][] weights, double[][] sums) {
            super(ops, pairs, weights, sums);
        }

        @Override
        void add(int p, float[] terms) {
            added = true;
            for (int s = 0; s < weights.length; s++) {
                if (pairs.isBeyondStrip()) {
                    System.arraycopy(weights[s], pairs.first + p * TileOps.PANEL, lanes, 0, TileOps.PANEL);
                    ops.weighLanes(terms, pairs.count, lanes, acrossLanes[s]);
                }
                System.arraycopy(terms, 0, copy, 0, pairs.count * TileOps.PANEL);
                System.arraycopy(weights[s], pairs.from, rowWeights, 0, pairs.count);
                ops.weigh(copy, pairs.count, rowWeights, lanes);
                addToStrip(s, p, lanes, 0);
            }
        }

        @Override
        void endTile() {
            for (int s = 0; added && pairs.isBeyondStrip() && s < weights.length; s++) {
                float[] across = acrossLanes[s];
                for (int row = 0; row < pairs.count; row++) {
                    double sum = 0;
                    for (int lane = 0; lane < TileOps.PANEL; lane++) {
                        sum += across[row * TileOps.PANEL + lane];
                    }
                    sums[s][pairs.from - pairs.first + row] += sum;
                }
                Arrays.fill(across, 0);
            }
            added = false;
        }
    }

    /** Uses two matrix products: the terms times the tile's weights, and the terms times the strip's weights. */
    private static final class ByProducts extends PairAccumulator {
        /** The number of tiles that are accumulated in float32 before the totals are added to the float64 sums. */
        private static final int RUN = 4;

        private final int sets = weights.length;
        private final int width = pairs.panels.count() * TileOps.PANEL;
        private final Float32Panels stripWeights = new Float32Panels(sets, width);
        private final float[] tileWeights = new float[pairs.capacity * sets + TileOps.padded(1)];
        private final float[] tileTerms = new float[pairs.capacity * width];
        private final float[][] atStrip = new float[pairs.panels.count()][TileOps.padded(sets) * TileOps.PANEL];
        private final float[] atTile = new float[pairs.squares.length];
        private int tiles;

        ByProducts(TileOps ops, PairDistanceBounds pairs, float[][] weights, double[][] sums) {
            super(ops, pairs, weights, sums);
            for (int s = 0; s < sets; s++) {
                stripWeights.put(s, Arrays.copyOfRange(weights[s], pairs.first, pairs.first + width));
            }
        }

        @Override
        void add(int p, float[] terms) {
            for (int s = 0; !added && s < sets; s++) {
                for (int row = 0; row < pairs.count; row++) {
                    tileWeights[row * sets + s] = weights[s][pairs.from + row];
                }
            }
            added = true;
            ops.addRows(tileWeights, 0, pairs.count, sets, terms, pairs.panels.used(p), atStrip[p]);
            for (int row = 0; row < pairs.count; row++) {
                System.arraycopy(terms, row * TileOps.PANEL, tileTerms, row * width + p * TileOps.PANEL, TileOps.PANEL);
            }
        }

        @Override
        void endTile() {
            for (int q = 0; added && pairs.isBeyondStrip() && q < stripWeights.count(); q++) {
                ops.dots(tileTerms, 0, pairs.count, width, stripWeights.data[q], stripWeights.used(q), atTile);
                for (int lane = 0; lane < stripWeights.used(q); lane++) {
                    double[] target = sums[q * TileOps.PANEL + lane];
                    for (int row = 0; row < pairs.count; row++) {
                        target[pairs.from - pairs.first + row] += atTile[row * TileOps.PANEL + lane];
                    }
                }
            }
            Arrays.fill(tileTerms, 0);
            added = false;
            if (++tiles % RUN == 0 || pairs.from - pairs.first + pairs.count == sums[0].length) {
                for (int p = 0; p < atStrip.length; p++) {
                    for (int s = 0; s < sets; s++) {
                        addToStrip(s, p, atStrip[p], s * TileOps.PANEL);
                    }
                    Arrays.fill(atStrip[p], 0);
                }
            }
        }
    }
}
