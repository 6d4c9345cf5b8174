package io.kdemode.core.sums;

import io.kdemode.api.PointSet;
import io.kdemode.api.Step;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.WorkingSet;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.data.LocalDataset;
import io.kdemode.core.select.TopK;
import io.kdemode.core.statistics.DataExtent;
import io.kdemode.core.tile.Float32Coordinates;
import io.kdemode.core.tile.Float64Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes kernel sums at any number of points. It cuts them into batches, picks the cheapest pass that is accurate for
 * each, and repeats in logarithms any sum that underflowed.
 */
public record KernelSumEvaluator(Dataset rows, DataExtent extent, Kernel kernel, double bandwidth) {
    /** Float32 sums below this are recomputed in logarithms, because terms below about 1e-30 were flushed to zero. */
    private static final double FLOAT32_FLOOR = 1e-16;

    private static final double FLOAT64_FLOOR = 1e-270;

    /** A kernel that is exactly zero at this t is taken to have compact support. */
    private static final double FAR = 16;

    private enum Precision {
        FLOAT32,
        FLOAT64,
        LOGARITHMS
    }

    private record Answer(double value, double logValue, double[] mean, double pull, boolean hasMean) implements Step {}

    /** Returns K at each point, in float32 where that is accurate. Sums below about 1e-30 may come out as zero. */
    public double[] estimates(double[][] points) {
        return answer(query(points, false, null), Precision.FLOAT32, false).stream()
                .mapToDouble(Step::value)
                .toArray();
    }

    /** Returns K or log K at each point, in float64. {@code part} picks which. */
    public double[] values(double[][] points, ToDoubleFunction<Step> part) {
        return answer(query(points, false, null), Precision.FLOAT64, true).stream()
                .mapToDouble(part)
                .toArray();
    }

    /** Returns a mean-shift step from each point. */
    public List<Step> steps(double[][] points, boolean exact) {
        return List.copyOf(answer(query(points, true, null), exact ? Precision.FLOAT64 : Precision.FLOAT32, true));
    }

    /** Does what {@link io.kdemode.api.internal.DensityModel#workingSet} describes. The sample's passes run on this machine. */
    public Optional<WorkingSet> workingSet(double[][] anchors, int threads) {
        KernelSumQuery query = query(anchors, true, null);
        WorkingRowsDraw draw = WorkingRowsDraw.plan(rows, anchors.length);
        Float32SumPass pass = draw == null ? null : inFloat32(query);
        if (draw == null || pass == null) {
            return Optional.empty();
        }
        PartialSums sums = rows.run(pass.drawing(draw));
        TopK drawn = Objects.requireNonNull(sums.drawn);
        List<Step> steps = List.copyOf(answers(query, pass, sums, true));
        return Optional.of(
                new SampledWorkingSet(anchors, steps, drawn.isEmpty(), () -> over(draw.rows(rows, drawn), threads)));
    }

    private @Nullable Float32SumPass inFloat32(KernelSumQuery query) {
        return Float32SumPass.plan(
                query, extent, rows.points().filter(PointSet::isSinglePrecision).isPresent());
    }

    private KernelSumEvaluator over(PointSet sample, int threads) {
        return new KernelSumEvaluator(new LocalDataset(sample, threads), extent.ofSample(sample), kernel, bandwidth);
    }

    /** Returns the mean of the source rows under each point's mean-shift weights: empty where all weights are zero. */
    public List<Optional<double[]>> sourceMeans(double[][] points, DataExtent source) {
        KernelSumQuery query = query(
                points,
                true,
                Float32Coordinates.around(source.mean(), bandwidth).uncentredIfAccurate(source, bandwidth));
        return answer(query, source.fitsFloat32(bandwidth) ? Precision.FLOAT32 : Precision.FLOAT64, true).stream()
                .map(answer -> answer.hasMean() ? Optional.of(answer.mean()) : Optional.<double[]>empty())
                .toList();
    }

    private KernelSumQuery query(double[][] points, boolean moments, @Nullable Float32Coordinates source) {
        return new KernelSumQuery(kernel, bandwidth, extent.unit(), points, moments, source);
    }

    private List<Answer> answer(KernelSumQuery query, Precision precision, boolean retryUnderflow) {
        int count = query.points().length;
        int size = count == 0 ? 1 : Float64Batch.maxSize(Math.max(rows.dimension(), query.momentLength()));
        if (count > 0 && count <= size) {
            return answerBatch(query, precision, retryUnderflow);
        }
        List<Answer> answers = new ArrayList<>(count);
        for (int from = 0; from < count; from += size) {
            int[] batch = IntStream.range(from, Math.min(count, from + size)).toArray();
            answers.addAll(answerBatch(query.select(batch), precision, retryUnderflow));
        }
        return answers;
    }

    private List<Answer> answerBatch(KernelSumQuery query, Precision precision, boolean retryUnderflow) {
        KernelSumPass float32 = precision == Precision.FLOAT32 ? inFloat32(query) : null;
        KernelSumPass pass = float32 != null ? float32 : new Float64SumPass(query, precision == Precision.LOGARITHMS);
        PartialSums sums = query.source() == null ? rows.run(pass) : rows.runWithSource(pass);
        return answers(query, pass, sums, retryUnderflow && precision != Precision.LOGARITHMS);
    }

    private List<Answer> answers(KernelSumQuery query, KernelSumPass pass, PartialSums sums, boolean retryUnderflow) {
        List<Answer> answers = new ArrayList<>();
        double floor = pass instanceof Float32SumPass ? FLOAT32_FLOOR : FLOAT64_FLOOR;
        boolean hasUnderflow = false;
        for (int b = 0; b < query.points().length; b++) {
            hasUnderflow |= sums.mass[b] < floor;
            answers.add(read(sums, b, query, pass));
        }
        if (retryUnderflow && hasUnderflow && kernel.logValue(FAR) > Double.NEGATIVE_INFINITY) {
            int[] underflowed = IntStream.range(0, answers.size())
                    .filter(b -> sums.mass[b] < floor)
                    .toArray();
            List<Answer> again = answer(query.select(underflowed), Precision.LOGARITHMS, false);
            for (int i = 0; i < underflowed.length; i++) {
                answers.set(underflowed[i], again.get(i));
            }
        }
        return answers;
    }

    private static Answer read(PartialSums sums, int b, KernelSumQuery query, KernelSumPass pass) {
        double mass = sums.mass[b];
        double logValue = Math.log(mass) + sums.massShift[b] + Math.log(query.unit());
        double value = sums.massShift[b] == 0 ? mass * query.unit() : Math.exp(logValue);
        if (!(sums.gradientWeight[b] > 0 && mass > 0)) {
            return new Answer(value, logValue, query.moments() ? query.points()[b].clone() : sums.moment[b], 0, false);
        }
        double pull = sums.gradientWeight[b] / mass * Math.exp(sums.gradientShift[b] - sums.massShift[b]);
        return new Answer(value, logValue, pass.mean(sums, b), pull, true);
    }
}
