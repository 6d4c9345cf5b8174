package io.kdemode.core.pass;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.data.Gathered;
import io.kdemode.core.simd.Ops;
import io.kdemode.core.simd.Simd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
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
    private static final int LOOKS_PER_LEAF = 96;
    private static final double[] WIDTHS = {1, Math.sqrt(2)};

    private Crowding() {}

    /** Returns up to {@code count} rows, taking turns between the trees and the scores, best first. */
    public static long[] find(Dataset rows, Extent extent, Kernel kernel, double bandwidth, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int cells = (int) Math.min(MAX_CELLS, (rows.size() - 1) / CELL_ROWS + 1);
        PointSet sample = cells == 1
                ? null
                : Fetch.rows(rows, Sample.draw(rows, extent, cells * CellTree.SAMPLE_PER_CELL, random.nextLong()));
        List<long[]> rankings = new ArrayList<>();
        for (int tree = 0; tree < TREES; tree++) {
            Scoring scoring = new Scoring(extent, kernel, bandwidth, count, random.nextLong());
            for (Shortlist list : rows.runGrouped(new CellTree(sample, random), scoring)) {
                rankings.add(list.rows());
            }
        }
        Set<Long> chosen = new LinkedHashSet<>();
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
        public Shortlist[] apply(RowBlock block) {
            Shortlist[] lists = Shortlist.several(WIDTHS.length, count);
            SplittableRandom random = new SplittableRandom(Sample.mix(seed + block.first()));
            int[] live = IntStream.range(0, block.rows().size())
                    .filter(row -> block.rows().weight(row) > 0)
                    .toArray();
            int d = block.rows().dimension();
            Ops ops = Simd.ops((long) live.length * LEAF_ROWS * (d + 16 * WIDTHS.length));
            LeafScorer scorer = new LeafScorer(
                    ops, extent, kernel, bandwidth, WIDTHS, Math.max(1, Math.min(LEAF_ROWS, live.length)));
            // Weights or bad luck can leave a cell far larger than was planned, so bound what is copied at once.
            int piece = Math.max(LEAF_ROWS, (1 << 21) / d);
            for (int from = 0; from < live.length; from += piece) {
                int[] members = Arrays.copyOfRange(live, from, Math.min(live.length, from + piece));
                Cell cell = new Cell(block, members, Splitter.of(ops, block.rows(), members), scorer, bandwidth, lists);
                cell.cut(0, members.length, random);
            }
            return lists;
        }
    }

    /** A block's rows {@code members}, on their way to being cut into leaves. */
    private record Cell(
            RowBlock block, int[] members, Splitter rows, LeafScorer scorer, double bandwidth, Shortlist[] lists) {
        void cut(int from, int to, SplittableRandom random) {
            if (to - from > LEAF_ROWS) {
                int middle = from + rows.split(from, to, random).below();
                cut(from, middle, random);
                cut(middle, to, random);
                return;
            }
            long[] places = new long[to - from];
            Arrays.setAll(places, i -> members[rows.at(from + i)]);
            Gathered leaf = new Gathered(block.rows(), places);
            double[][] scores = scorer.score(leaf);
            for (int w = 0; w < scores.length; w++) {
                pick(leaf, scores[w], lists[w]);
            }
        }

        /** Offers a leaf's best rows. They lie a bandwidth apart, so that one knot does not crowd out the rest. */
        private void pick(Gathered leaf, double[] scores, Shortlist list) {
            List<double[]> picked = new ArrayList<>();
            for (int look = 0;
                    look < Math.min(LOOKS_PER_LEAF, scores.length) && picked.size() < PICKS_PER_LEAF;
                    look++) {
                int best = 0;
                for (int i = 1; i < scores.length; i++) {
                    best = scores[i] > scores[best] ? i : best;
                }
                double[] row = leaf.row(best);
                if (isApart(row, picked)) {
                    picked.add(row);
                    list.offer(-scores[best], block.index((int) leaf.indices()[best]), null);
                }
                scores[best] = -1;
            }
        }

        private boolean isApart(double[] point, List<double[]> others) {
            for (double[] other : others) {
                if (Vectors.distance(point, other) < bandwidth) {
                    return false;
                }
            }
            return true;
        }
    }
}
