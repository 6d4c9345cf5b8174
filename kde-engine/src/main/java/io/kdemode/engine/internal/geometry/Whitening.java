package io.kdemode.engine.internal.geometry;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowBlock;
import io.kdemode.api.internal.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes the covariance the identity. The columns are standardised, and then each in turn is replaced by what the earlier
 * ones leave unexplained, over its deviation. That is a pivoted Cholesky factorisation of the correlation matrix. Any
 * other whitening differs from it by a rotation, which a radial kernel cannot see.
 *
 * @param order the column that each scaled coordinate comes from
 * @param factor the rows of the lower triangle L. A column that the others explain has 1 on the diagonal, so that its
 *     rounding errors are not stretched, and the map stays invertible
 * @param rank the number of columns that the others do not explain; they come first
 */
public record Whitening(ColumnScaling standard, int[] order, double[][] factor, int rank) implements Scaling {
    /** The matrix takes d² memory for every block of rows, and its factorisation d³ time. */
    static final int MAX_COLUMNS = 4096;

    /** A column is collinear when less than this share of its variance is its own. Six printed digits leave 1e-12. */
    private static final double COLLINEAR = 1e-10;

    static Whitening of(Dataset rows, ColumnScaling standard, double totalWeight) {
        int d = rows.dimension();
        if (d > MAX_COLUMNS) {
            throw new InputException("whitening takes at most " + MAX_COLUMNS + " columns, not " + d
                    + "; use --scale standard or robust");
        }
        double[][] correlation = rows.run(new Products(standard, totalWeight));
        int[] order = IntStream.range(0, d).toArray();
        double[][] byColumn = new double[d][d];
        double[] unexplained = new double[d];
        Arrays.setAll(unexplained, k -> correlation[k][k]);
        int rank = 0;
        while (rank < d && pivot(order, rank, unexplained) > COLLINEAR) {
            int p = order[rank];
            byColumn[p][rank] = Math.sqrt(unexplained[p]);
            for (int i = rank + 1; i < d; i++) {
                int k = order[i];
                double shared = correlation[Math.max(k, p)][Math.min(k, p)] - dot(byColumn[k], byColumn[p], 0, rank);
                byColumn[k][rank] = shared / byColumn[p][rank];
                unexplained[k] -= byColumn[k][rank] * byColumn[k][rank];
            }
            rank++;
        }
        double[][] factor = new double[d][];
        for (int i = 0; i < d; i++) {
            factor[i] = Arrays.copyOf(byColumn[order[i]], i + 1);
            if (i >= rank) {
                factor[i][i] = 1;
            }
        }
        return new Whitening(standard, order, factor, rank);
    }

    /** Moves the column with the most unexplained variance to position {@code next}, and returns that variance. */
    private static double pivot(int[] order, int next, double[] unexplained) {
        int best = next;
        for (int i = next + 1; i < order.length; i++) {
            // Near ties keep the columns' order, so that rounding does not choose the axes.
            if (unexplained[order[i]] > unexplained[order[best]] * (1 + 1e-9)) {
                best = i;
            }
        }
        int column = order[best];
        order[best] = order[next];
        order[next] = column;
        return unexplained[column];
    }

    /** Sums in four chains, since a single one would wait on every addition. */
    private static double dot(double[] a, double[] b, int offset, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k + 3 < count; k += 4) {
            s0 += a[k] * b[offset + k];
            s1 += a[k + 1] * b[offset + k + 1];
            s2 += a[k + 2] * b[offset + k + 2];
            s3 += a[k + 3] * b[offset + k + 3];
        }
        for (; k < count; k++) {
            s0 += a[k] * b[offset + k];
        }
        return s0 + s1 + s2 + s3;
    }

    @Override
    public int dimension() {
        return order.length;
    }

    @Override
    public void scale(double[] rows, int offset) {
        double[] z = Arrays.copyOfRange(rows, offset, offset + order.length);
        standard.scale(z, 0);
        for (int i = 0; i < order.length; i++) {
            rows[offset + i] = (z[order[i]] - dot(factor[i], rows, offset, Math.min(i, rank))) / factor[i][i];
        }
    }

    @Override
    public double[] unscaled(double[] point) {
        double[] z = new double[order.length];
        for (int i = 0; i < order.length; i++) {
            z[order[i]] = dot(factor[i], point, 0, i + 1);
        }
        return standard.unscaled(z);
    }

    @Override
    public double logVolume() {
        double sum = standard.logVolume();
        for (int i = 0; i < rank; i++) {
            sum += Math.log(factor[i][i]);
        }
        return sum;
    }

    /** The lower triangle of the weighted mean of z zᵀ over the standardised rows z. */
    private record Products(ColumnScaling standard, double totalWeight) implements Pass<double[][]> {
        /** Rows that update the triangle together, so that it is fetched from memory once for all of them. */
        private static final int TILE = 32;

        @Override
        public double[][] apply(RowBlock block) {
            PointSet rows = block.rows();
            double[][] sums = new double[rows.dimension()][];
            Arrays.setAll(sums, k -> new double[k + 1]);
            List<double[]> tile = new ArrayList<>();
            for (int i = 0; i < rows.size(); i++) {
                if (rows.weight(i) > 0) {
                    double[] z = standard.scaled(rows.row(i));
                    double root = Math.sqrt(rows.weight(i) / totalWeight);
                    for (int k = 0; k < z.length; k++) {
                        z[k] *= root;
                    }
                    tile.add(z);
                }
                if (tile.size() == TILE || i == rows.size() - 1) {
                    for (int k = 0; k < sums.length; k++) {
                        for (double[] z : tile) {
                            VectorMath.add(sums[k], z[k], z);
                        }
                    }
                    tile.clear();
                }
            }
            return sums;
        }

        @Override
        public double[][] merge(double[][] earlier, double[][] later) {
            for (int k = 0; k < earlier.length; k++) {
                VectorMath.add(earlier[k], 1, later[k]);
            }
            return earlier;
        }
    }
}
