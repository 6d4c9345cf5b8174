package io.kdemode.core.pass;

import io.kdemode.api.Step;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.spi.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes kernel sums at any number of points. It cuts them into batches, picks the cheapest pass that is accurate for
 * each, and asks again in a wider form wherever a sum underflowed.
 */
public final class Evaluator {
    /** Float32 terms vanish near 1e-30, so a sum above this has lost nothing that shows. */
    private static final double NARROW_FLOOR = 1e-16;

    private static final double WIDE_FLOOR = 1e-270;

    /** A kernel that is exactly zero at this t is taken to have compact support. */
    private static final double FAR = 16;

    private final Dataset rows;
    private final Extent extent;
    private final Kernel kernel;
    private final double bandwidth;

    private enum Form {
        NARROW,
        WIDE,
        LOGS
    }

    private record Answer(double value, double logValue, double[] mean, double pull, boolean isPulled)
            implements Step {}

    /** Prepares to evaluate the density of some rows. */
    public Evaluator(Dataset rows, Extent extent, Kernel kernel, double bandwidth) {
        this.rows = rows;
        this.extent = extent;
        this.kernel = kernel;
        this.bandwidth = bandwidth;
    }

    /** Returns how many points of this length share a pass: enough to repay reading the rows, few enough for cache. */
    public static int batchSize(int d) {
        return Math.max(64, Math.min(4096, (1 << 19) / d / 64 * 64));
    }

    /** Returns K at each point, in float32 where that is accurate. Sums below about 1e-30 may come out as zero. */
    public double[] estimates(double[][] points) {
        return answer(query(points, false, null, null), Form.NARROW, false).stream()
                .mapToDouble(Step::value)
                .toArray();
    }

    /** Returns K and log K at each point, in float64. The steps have no means. */
    public List<Step> values(double[][] points, long @Nullable [] leftOut) {
        return List.copyOf(answer(query(points, false, leftOut, null), Form.WIDE, true));
    }

    /** Returns a mean-shift step from each point. */
    public List<Step> steps(double[][] points, boolean exact) {
        return List.copyOf(answer(query(points, true, null, null), exact ? Form.WIDE : Form.NARROW, true));
    }

    /** Returns the mean of the source rows under each point's mean-shift weights: empty where no row pulls. */
    public List<Optional<double[]>> sourceMeans(double[][] points, Extent source) {
        Query query = query(points, true, null, Frame.around(source.mean(), bandwidth));
        return answer(query, source.isNarrow(bandwidth) ? Form.NARROW : Form.WIDE, true).stream()
                .map(answer -> answer.isPulled() ? Optional.of(answer.mean()) : Optional.<double[]>empty())
                .toList();
    }

    private Query query(double[][] points, boolean moments, long @Nullable [] leftOut, @Nullable Frame source) {
        return new Query(kernel, bandwidth, extent.unit(), points, moments, leftOut, source);
    }

    private List<Answer> answer(Query query, Form form, boolean rescue) {
        int count = query.points().length;
        List<Answer> answers = new ArrayList<>(count);
        int size = count == 0 ? 1 : batchSize(Math.max(rows.dimension(), query.momentLength()));
        for (int from = 0; from < count; from += size) {
            int[] batch = IntStream.range(from, Math.min(count, from + size)).toArray();
            answers.addAll(answerBatch(query.select(batch), form, rescue));
        }
        return answers;
    }

    private List<Answer> answerBatch(Query query, Form form, boolean rescue) {
        SumPass fused = form == Form.NARROW ? FusedPass.plan(query, extent) : null;
        SumPass pass = fused != null ? fused : new ExactPass(query, form == Form.LOGS);
        Sums sums = query.source() == null ? rows.run(pass) : rows.runWithSource(pass);
        List<Answer> answers = new ArrayList<>();
        for (int b = 0; b < query.points().length; b++) {
            answers.add(read(sums, b, query, pass.origin(b)));
        }
        if (rescue && form != Form.LOGS && kernel.logValue(FAR) > Double.NEGATIVE_INFINITY) {
            double floor = fused != null ? NARROW_FLOOR : WIDE_FLOOR;
            int[] faint = IntStream.range(0, answers.size())
                    .filter(b -> sums.mass[b] < floor)
                    .toArray();
            List<Answer> again = answer(query.select(faint), Form.LOGS, false);
            for (int i = 0; i < faint.length; i++) {
                answers.set(faint[i], again.get(i));
            }
        }
        return answers;
    }

    private static Answer read(Sums sums, int b, Query query, double[] origin) {
        double mass = sums.mass[b];
        double logValue = Math.log(mass) + sums.massShift[b] + Math.log(query.unit());
        double value = sums.massShift[b] == 0 ? mass * query.unit() : Math.exp(logValue);
        if (!(sums.pull[b] > 0 && mass > 0)) {
            return new Answer(value, logValue, query.moments() ? query.points()[b].clone() : sums.moment[b], 0, false);
        }
        double[] mean = sums.moment[b];
        for (int k = 0; k < mean.length; k++) {
            mean[k] = origin[k] + mean[k] / sums.pull[b];
        }
        double pull = sums.pull[b] / mass * Math.exp(sums.pullShift[b] - sums.massShift[b]);
        return new Answer(value, logValue, mean, pull, true);
    }
}
