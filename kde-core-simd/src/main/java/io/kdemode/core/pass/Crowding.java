package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Block;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.data.Gathered;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds the rows that have much weight close by, in near-linear time. Random-projection trees cut the rows into leaves,
 * and each row is scored against its own leaf alone, which holds most of any small knot.
 *
 * <p>There are two scores. The first is the density at the row. The second halves every t: in many dimensions, rows
 * around an empty hollow lie √2 times as far from each other as from its centre, so this estimates the density there.
 */
public final class Crowding {
    private static final int TREES = 2;
    private static final int LEAF_ROWS = 320;
    private static final int CELL_ROWS = 4096;
    private static final int MAX_CELLS = 1 << 16;
    private static final int PICKS_PER_LEAF = 4;
    private static final double[] WIDTHS = {1, Math.sqrt(2)};

    private Crowding() {}

    /** Returns up to {@code count} rows, taking turns between the trees and the scores, best first. */
    public static long[] find(Dataset rows, Extent extent, Kernel kernel, double bandwidth, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int cells = (int) Math.min(MAX_CELLS, (rows.size() - 1) / CELL_ROWS + 1);
        double[][] sample = cells == 1
                ? new double[0][]
                : Vectors.of(Fetch.rows(
                        rows, Sample.draw(rows, extent, cells * CellTree.SAMPLE_PER_CELL, random.nextLong())));
        List<long[]> rankings = new ArrayList<>();
        for (int tree = 0; tree < TREES; tree++) {
            Scoring scoring = new Scoring(extent, kernel, bandwidth, count, random.nextLong());
            for (Shortlist list : rows.runGrouped(new CellTree(sample, random), scoring)) {
                rankings.add(list.rows());
            }
        }
        Set<Long> chosen = new java.util.LinkedHashSet<>();
        int longest =
                rankings.stream().mapToInt(ranking -> ranking.length).max().orElse(0);
        for (int rank = 0; rank < longest; rank++) {
            for (long[] ranking : rankings) {
                if (rank < ranking.length) {
                    chosen.add(ranking[rank]);
                }
            }
        }
        return chosen.stream().limit(count).mapToLong(Long::longValue).toArray();
    }

    @SuppressWarnings("serial") // Whoever ships a pass replaces its kernel by a name.
    private record Scoring(Extent extent, Kernel kernel, double bandwidth, int count, long seed) implements ListPass {
        @Override
        public Shortlist[] apply(Block block) {
            Shortlist[] lists = Shortlist.several(WIDTHS.length, count);
            SplittableRandom random = new SplittableRandom(Sample.mix(seed + block.first()));
            int[] live = IntStream.range(0, block.rows().size())
                    .filter(row -> block.rows().weight(row) > 0)
                    .toArray();
            // Weights or bad luck can leave a cell far larger than was planned, so bound what is copied at once.
            int piece = Math.max(LEAF_ROWS, (1 << 21) / block.rows().dimension());
            for (int from = 0; from < live.length; from += piece) {
                int[] members = Arrays.copyOfRange(live, from, Math.min(live.length, from + piece));
                double[][] rows = new double[members.length][];
                Arrays.setAll(rows, i -> block.rows().row(members[i]));
                new Cell(block, members, rows, lists, random)
                        .cut(IntStream.range(0, rows.length).toArray(), 0, rows.length, this);
            }
            return lists;
        }

        double[] score(PointSet leaf, double[][] points, double width) {
            Query query = new Query(kernel, bandwidth * width, extent.unit(), points, false, null, null);
            SumPass fused = FusedPass.plan(query, extent);
            return (fused != null ? fused : new ExactPass(query, false)).apply(new Block(leaf, 0)).mass;
        }
    }

    /** Copies of a block's rows {@code members}, on their way to being cut into leaves. */
    private record Cell(Block block, int[] members, double[][] rows, Shortlist[] lists, SplittableRandom random) {
        void cut(int[] order, int from, int to, Scoring scoring) {
            if (to - from > LEAF_ROWS) {
                int middle = from + Split.draw(rows, order, from, to, random).below();
                cut(order, from, middle, scoring);
                cut(order, middle, to, scoring);
                return;
            }
            double[][] points = new double[to - from][];
            long[] places = new long[to - from];
            for (int i = 0; i < points.length; i++) {
                points[i] = rows[order[from + i]];
                places[i] = members[order[from + i]];
            }
            PointSet leaf = new Gathered(block.rows(), places);
            for (int w = 0; w < WIDTHS.length; w++) {
                pick(points, places, scoring.score(leaf, points, WIDTHS[w]), scoring.bandwidth(), lists[w]);
            }
        }

        /** Offers a leaf's best rows. They lie a bandwidth apart, so that one knot does not crowd out the rest. */
        private void pick(double[][] points, long[] places, double[] scores, double bandwidth, Shortlist list) {
            List<double[]> picked = new ArrayList<>();
            for (int look = 0; look < points.length && picked.size() < PICKS_PER_LEAF; look++) {
                int best = 0;
                for (int i = 1; i < scores.length; i++) {
                    best = scores[i] > scores[best] ? i : best;
                }
                if (isApart(points[best], picked, bandwidth)) {
                    picked.add(points[best]);
                    list.offer(-scores[best], block.index((int) places[best]), null);
                }
                scores[best] = -1;
            }
        }

        private static boolean isApart(double[] point, List<double[]> others, double gap) {
            for (double[] other : others) {
                if (Vectors.distance(point, other) < gap) {
                    return false;
                }
            }
            return true;
        }
    }
}
