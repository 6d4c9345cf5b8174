package io.kdemode.core.cells;

import io.kdemode.api.Neighbour;
import io.kdemode.api.PointSet;
import io.kdemode.api.Step;
import io.kdemode.api.internal.CellTree;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.ForwardingDensity;
import io.kdemode.api.internal.PointSupport;
import io.kdemode.api.internal.SpatialIndex;
import io.kdemode.api.internal.TaskRunner;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.cells.CellSum.Extra;
import io.kdemode.core.data.ParallelFold;
import io.kdemode.core.select.TopK;
import io.kdemode.core.statistics.PointChecks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A density that answers from the rows within reach of each point, which a {@link CellTree} finds. */
public final class IndexedDensity implements ForwardingDensity {
    private static final int LEAST_ROWS = 8192;

    /** The tree may take this share of the heap. While it is built, a row takes about so many bytes for each column. */
    private static final double HEAP_SHARE = 0.5;

    private static final int BYTES_PER_COLUMN = 20;
    private static final int BYTES_PER_ROW = 40;

    /** The tolerance of {@link #estimates} and {@link #steps}. */
    private static final double SEARCH = 1e-5;

    /** A row costs this many times as much in a walk as in a float32 pass, which takes at least a panel of points. */
    private static final int WALK_COST = 6;

    private static final int PANEL = 32;
    private static final int TRIAL_POINTS = 4;
    private static final int MOST_TASKS = 32;

    private final DensityModel delegate;
    private final LazyIndex index;
    private final @Nullable LocalTree local;
    private final int threads;

    private record MeanShift(double value, double logValue, double[] mean, double pull) implements Step {}

    private record NearRow(long row, double distance, Optional<String> label) implements Neighbour {}

    private IndexedDensity(DensityModel delegate, LazyIndex index, @Nullable LocalTree local, int threads) {
        this.delegate = delegate;
        this.index = index;
        this.local = local;
        this.threads = threads;
    }

    /** Returns a density with an index if its rows are many, have few columns and fit the heap; otherwise as it is. */
    public static DensityModel ifSuitable(DensityModel density, int threads) {
        double bytes = (double) density.size() * (BYTES_PER_COLUMN * density.dimension() + BYTES_PER_ROW);
        ColumnStatistics columns = density.columns();
        // With weights in this range, no cell's weight and no term that matters underflows.
        boolean areWeightsModerate = columns.minWeight() > Math.max(1e-250, 1e-40 * columns.maxWeight());
        return density.dimension() <= DenseLattice.MOST_COLUMNS
                        && density.size() >= LEAST_ROWS
                        && density.points().isPresent()
                        && areWeightsModerate
                        && bytes <= HEAP_SHARE * (double) Runtime.getRuntime().maxMemory()
                ? new IndexedDensity(density, new LazyIndex(density, runner(threads)), null, threads)
                : density;
    }

    static TaskRunner runner(int threads) {
        return (tasks, task) -> {
            if (tasks > 0) {
                ParallelFold.fold(
                        tasks,
                        threads,
                        number -> {
                            task.accept(number);
                            return number;
                        },
                        Math::max);
            }
        };
    }

    @Override
    public DensityModel delegate() {
        return delegate;
    }

    @Override
    public Optional<SpatialIndex> index() {
        return Optional.of(index);
    }

    @Override
    public DensityModel focusedOn(double[][] points) {
        return LocalTree.around(PointChecks.checked(points, dimension()), delegate, index, runner(threads))
                .<DensityModel>map(near -> new IndexedDensity(delegate, index, near, threads))
                .orElse(this);
    }

    /** Reads an answer from the sum at each point. The local tree serves where the rows that it lacks do not matter. */
    private <T> List<T> each(
            double[][] points, double tolerance, Extra extra, BiFunction<CellSum, double[], T> answer) {
        PointChecks.checked(points, dimension());
        if (local == null) {
            return walk(
                    index.tree(),
                    points.length,
                    tolerance,
                    extra,
                    (sum, i) -> answer.apply(sum.at(points[i], -1), points[i]));
        }
        LocalTree near = local;
        List<Optional<T>> found = walk(near.tree(), points.length, tolerance, extra, (sum, i) -> {
            double clearance = near.clearance(points[i]) / bandwidth();
            double missing = totalWeight() / sum.unit * kernel().value(clearance * clearance);
            return missing <= tolerance * sum.at(points[i], -1).mass && !sum.hasUnderflowed()
                    ? Optional.of(answer.apply(sum, points[i]))
                    : Optional.empty();
        });
        return found.stream().allMatch(Optional::isPresent)
                ? found.stream().map(Optional::orElseThrow).toList()
                : new IndexedDensity(delegate, index, null, threads).each(points, tolerance, extra, answer);
    }

    private <T> List<T> walk(
            CellTree tree, int count, double tolerance, Extra extra, BiFunction<CellSum, Integer, T> answer) {
        int tasks = Math.max(1, Math.min(count, Math.min(MOST_TASKS, Math.min(MOST_TASKS, threads) * 2 + count / 256)));
        return ParallelFold.<List<T>>fold(
                tasks,
                threads,
                task -> {
                    CellSum sum = new CellSum(tree, delegate, tolerance, extra);
                    List<T> answers = new ArrayList<>();
                    for (long i = (long) task * count / tasks; i < (task + 1L) * count / tasks; i++) {
                        answers.add(answer.apply(sum, (int) i));
                    }
                    return answers;
                },
                (earlier, later) -> {
                    earlier.addAll(later);
                    return earlier;
                });
    }

    private double[] numbers(double[][] points, double tolerance, Function<CellSum, Double> part) {
        return each(points, tolerance, Extra.NONE, (sum, point) -> part.apply(sum)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static double value(CellSum sum) {
        return sum.hasUnderflowed() ? Math.exp(sum.logValue()) : sum.mass * sum.unit;
    }

    /** Tells whether so many rows are within reach that a float32 pass over them all is faster. A few points are tried. */
    private boolean isPassFaster(double[][] points) {
        if (points.length <= PANEL / WALK_COST || (local != null && points.length <= PANEL)) {
            return false;
        }
        CellSum sum = new CellSum(index.tree(), delegate, SEARCH, Extra.GRADIENT);
        double allowed = (double) size() * Math.max(PANEL, points.length) / points.length / WALK_COST * TRIAL_POINTS;
        PointChecks.checked(points, dimension());
        for (int i = 0; i < TRIAL_POINTS; i++) {
            sum.at(points[(int) ((2L * i + 1) * points.length / (2 * TRIAL_POINTS))], -1);
            if (sum.work > allowed || 16 * sum.work < allowed * (i + 1) / TRIAL_POINTS) {
                break;
            }
        }
        return sum.work > allowed;
    }

    @Override
    public double[] values(double[][] points) {
        return numbers(points, CellSum.EXACT, IndexedDensity::value);
    }

    @Override
    public double[] estimates(double[][] points) {
        return isPassFaster(points) ? delegate.estimates(points) : numbers(points, SEARCH, sum -> sum.mass * sum.unit);
    }

    @Override
    public double[] logValues(double[][] points) {
        return numbers(points, CellSum.EXACT, CellSum::logValue);
    }

    @Override
    public List<Step> steps(double[][] points) {
        return isPassFaster(points) ? delegate.steps(points) : steps(points, SEARCH);
    }

    @Override
    public List<Step> exactSteps(double[][] points) {
        return steps(points, CellSum.EXACT);
    }

    private List<Step> steps(double[][] points, double tolerance) {
        return each(points, tolerance, Extra.GRADIENT, (sum, point) -> {
            if (sum.hasUnderflowed()) {
                return delegate.exactSteps(new double[][] {point}).get(0);
            }
            boolean moves = sum.gradientWeight > 0 && sum.mass > 0;
            double[] mean = point.clone();
            for (int k = 0; moves && k < mean.length; k++) {
                mean[k] += sum.moment[k] / sum.gradientWeight;
            }
            return new MeanShift(value(sum), sum.logValue(), mean, moves ? sum.gradientWeight / sum.mass : 0);
        });
    }

    @Override
    public List<List<Neighbour>> nearest(double[][] points, int count) {
        return count < 0
                ? delegate.nearest(points, count)
                : Arrays.stream(PointChecks.checked(points, dimension()))
                        .map(point -> nearest(point, count))
                        .toList();
    }

    private List<Neighbour> nearest(double[] point, int count) {
        if (local != null) {
            int[] indices = local.rows();
            List<Neighbour> found = nearest(local.tree(), row -> indices[row], point, count);
            double clearance = local.clearance(point);
            if (found.size() == count && found.stream().allMatch(row -> row.distance() < clearance)) {
                return found;
            }
        }
        return nearest(index.tree(), row -> row, point, count);
    }

    private List<Neighbour> nearest(CellTree tree, IntUnaryOperator indexOfRow, double[] point, int count) {
        PointSet rows = points().orElseThrow();
        List<Neighbour> found = new ArrayList<>();
        for (TopK.Entry near : NearestInCells.find(tree, point, -1, count)) {
            int row = indexOfRow.applyAsInt((int) near.row());
            found.add(new NearRow(row, Math.sqrt(near.key()), rows.label(row)));
        }
        return found;
    }

    @Override
    public List<PointSupport> supports(double[][] points, int nearest, boolean areCounts) {
        Extra extra = areCounts ? Extra.VARIANCE_OF_COUNTS : Extra.VARIANCE_OF_WEIGHTS;
        return each(points, CellSum.EXACT, extra, (sum, point) -> {
            double effectiveRows = sum.variance > 0
                    ? sum.mass / sum.variance * sum.mass * (areCounts ? sum.unit : 1)
                    : Math.signum(sum.mass);
            return new PointSupport(sum.mass * sum.unit, effectiveRows, nearest(point, nearest));
        });
    }

    @Override
    public double[] standardisedDifferences(double[][] points, double[][] others, boolean areCounts) {
        PointChecks.checked(points, dimension());
        PointChecks.checked(others, dimension());
        if (points.length == 0 || (local != null && points.length <= PANEL / WALK_COST)) {
            return delegate.standardisedDifferences(points, others, areCounts);
        }
        Extra extra = areCounts ? Extra.VARIANCE_OF_COUNTS : Extra.VARIANCE_OF_WEIGHTS;
        return walk(
                        index.tree(),
                        points.length,
                        CellSum.EXACT,
                        extra,
                        (sum, i) -> sum.between(points[i], others[i]).variance > 0
                                ? sum.difference / Math.sqrt(sum.variance) * (areCounts ? Math.sqrt(sum.unit) : 1)
                                : 0)
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    @Override
    public DensityModel with(Kernel kernel, double bandwidth) {
        DensityModel other = delegate.with(kernel, bandwidth);
        LazyIndex fitted = new LazyIndex(other, runner(threads));
        // A lattice serves any kernel, and is only slower if it is much too coarse or too fine.
        double ratio = fitted.side() / index.side();
        return new IndexedDensity(other, ratio >= 0.8 && ratio <= 2 ? index : fitted, null, threads);
    }

    @Override
    public DensityModel over(PointSet rows) {
        return ifSuitable(delegate.over(rows), threads);
    }
}
