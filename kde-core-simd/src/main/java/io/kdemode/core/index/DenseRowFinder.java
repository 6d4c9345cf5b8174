package io.kdemode.core.index;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.GatheredRows;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.VectorMath;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.select.FetchRowsPass;
import io.kdemode.core.select.TopK;
import io.kdemode.core.select.TopKPass;
import io.kdemode.core.select.WeightedSamplePass;
import io.kdemode.core.simd.TileOps;
import io.kdemode.core.simd.TileOpsProvider;
import io.kdemode.core.statistics.DataExtent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Finds the rows that have much weight close by, in near-linear time. Random-projection trees cut the rows into leaves,
 * and each row is scored against its own leaf alone, which holds most of any small, tight cluster.
 *
 * <p>There are two scores. The first is the density at the row. The second halves every t: in many dimensions, rows on
 * a shell around an empty centre lie √2 times as far from each other as from that centre, so this estimates the density
 * there.
 */
public final class DenseRowFinder {
    private static final int TREES = 2;
    private static final int LEAF_ROWS = 320;
    private static final int CELL_ROWS = 4096;
    private static final int MAX_CELLS = 1 << 16;
    private static final int PICKS_PER_LEAF = 4;
    private static final int LOOKS_PER_LEAF = 96;
    private static final double[] WIDTHS = {1, Math.sqrt(2)};

    private DenseRowFinder() {}

    /** Returns up to {@code count} rows, taking turns between the trees and the scores, best first. */
    public static long[] find(Dataset rows, DataExtent extent, Kernel kernel, double bandwidth, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int cells = (int) Math.min(MAX_CELLS, (rows.size() - 1) / CELL_ROWS + 1);
        PointSet sample = cells == 1
                ? null
                : FetchRowsPass.rows(
                        rows,
                        WeightedSamplePass.draw(
                                rows, extent, cells * ProjectionTree.SAMPLE_PER_CELL, random.nextLong()));
        List<long[]> rankings = new ArrayList<>();
        for (int tree = 0; tree < TREES; tree++) {
            ScoringPass scoring = new ScoringPass(extent, kernel, bandwidth, count, random.nextLong());
            for (TopK list : rows.runGrouped(new ProjectionTree(sample, random), scoring)) {
                rankings.add(list.rows());
            }
        }
        LongHashSet seen = new LongHashSet();
        LongStream.Builder chosen = LongStream.builder();
        int longest =
                rankings.stream().mapToInt(ranking -> ranking.length).max().orElse(0);
        for (int rank = 0; rank < longest; rank++) {
            for (long[] ranking : rankings) {
                if (rank < ranking.length && seen.add(ranking[rank])) {
                    chosen.add(ranking[rank]);
                }
            }
        }
        return chosen.build().limit(count).toArray();
    }

    @SuppressWarnings("serial") // The kernel is serialized as its name.
    private record ScoringPass(DataExtent extent, Kernel kernel, double bandwidth, int count, long seed)
            implements TopKPass {
        @Override
        public TopK[] apply(RowBlock block) {
            TopK[] lists = TopK.several(WIDTHS.length, count);
            SplittableRandom random = new SplittableRandom(WeightedSamplePass.mix(seed + block.first()));
            long[] live = IntStream.range(0, block.rows().size())
                    .filter(row -> block.rows().weight(row) > 0)
                    .asLongStream()
                    .toArray();
            int d = block.rows().dimension();
            TileOps ops = TileOpsProvider.ops((long) live.length * LEAF_ROWS * (d + 16 * WIDTHS.length));
            LeafDensityScorer scorer = new LeafDensityScorer(
                    ops, extent, kernel, bandwidth, WIDTHS, Math.max(1, Math.min(LEAF_ROWS, live.length)));
            // Weights or bad luck can leave a cell far larger than was planned, so bound what is copied at once.
            int piece = Math.max(LEAF_ROWS, (1 << 21) / d);
            for (int from = 0; from < live.length; from += piece) {
                long[] members = Arrays.copyOfRange(live, from, Math.min(live.length, from + piece));
                Cell cell = new Cell(
                        block,
                        members,
                        new ProjectionSplitter(ops, new GatheredRows(block.rows(), members)),
                        scorer,
                        bandwidth,
                        lists);
                cell.cut(0, members.length, random);
            }
            return lists;
        }
    }

    /** Cuts the rows {@code members} of a block into leaves, and scores each leaf. */
    private record Cell(
            RowBlock block,
            long[] members,
            ProjectionSplitter rows,
            LeafDensityScorer scorer,
            double bandwidth,
            TopK[] lists) {
        void cut(int from, int to, SplittableRandom random) {
            if (to - from > LEAF_ROWS) {
                int middle = from + rows.split(from, to, random).below();
                cut(from, middle, random);
                cut(middle, to, random);
                return;
            }
            long[] places = new long[to - from];
            Arrays.setAll(places, i -> members[rows.at(from + i)]);
            GatheredRows leaf = new GatheredRows(block.rows(), places);
            double[][] scores = scorer.score(leaf);
            for (int w = 0; w < scores.length; w++) {
                pick(leaf, scores[w], lists[w]);
            }
        }

        /** Offers a leaf's best rows. They lie a bandwidth apart, so that they are not all from one cluster. */
        private void pick(GatheredRows leaf, double[] scores, TopK list) {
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
                if (Math.sqrt(VectorMath.squaredDistance(point, other)) < bandwidth) {
                    return false;
                }
            }
            return true;
        }
    }
}
