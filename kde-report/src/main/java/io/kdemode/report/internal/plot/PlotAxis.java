package io.kdemode.report.internal.plot;

import io.kdemode.report.internal.format.NumberText;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A named range of numbers, and the round values at which to mark it.
 *
 * @param cycle how the numbers repeat, if they do. The range may then pass the point at which its labels start again
 */
record PlotAxis(
        String name,
        double low,
        double high,
        boolean logarithmic,
        @Nullable AxisCycle cycle) {
    /** Spans the finite ones among some values, with a margin at each end that is a share of their range. */
    static PlotAxis covering(String name, double[] values, double margin) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double spare = high > low ? margin * (high - low) : low == 0 ? 1 : Math.abs(low) / 20;
        return linear(name, low - spare, high + spare);
    }

    /** Spans some values and all the modes. Outliers are left out if they would squeeze the rest into a corner. */
    static PlotAxis bulk(String name, DoubleStream values, DoubleStream modes) {
        double[] sorted = values.sorted().toArray();
        int last = sorted.length - 1;
        int trim = sorted.length / 100;
        if (sorted[last] - sorted[0] < 4 * (sorted[last - trim] - sorted[trim])) {
            trim = 0;
        }
        var range = DoubleStream.concat(DoubleStream.of(sorted[trim], sorted[last - trim]), modes)
                .summaryStatistics();
        return linear(name, range.getMin(), range.getMax());
    }

    /** Spans a range, widened if it holds too few distinct doubles to place ticks. */
    static PlotAxis linear(String name, double low, double high) {
        double least = 64 * Math.ulp(Math.max(Math.abs(low), Math.abs(high)));
        return high - low >= least
                ? new PlotAxis(name, low, high, false, null)
                : new PlotAxis(name, low - least, high + least, false, null);
    }

    /** Spans some positive values on a logarithmic scale. */
    static PlotAxis logarithmic(String name, double[] values) {
        PlotAxis logs = covering(name, Arrays.stream(values).map(Math::log).toArray(), 0.05);
        return new PlotAxis(name, Math.exp(logs.low), Math.exp(logs.high), true, null);
    }

    /** Adds a margin at each end, of at least 3% of the span. */
    PlotAxis widened(double margin) {
        double spare = Math.max(margin, 0.03 * span());
        return linear(name, low - spare, high + spare);
    }

    PlotAxis repeating(AxisCycle repeats) {
        return new PlotAxis(name, low, high, false, repeats);
    }

    double span() {
        return high - low;
    }

    /** Returns 0 at the low end and 1 at the high end. */
    double share(double value) {
        return logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / span();
    }

    boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** Returns multiples of 1, 2 or 5 times a power of ten: at most {@code most + 1} of them on a linear scale. */
    double[] ticks(int most) {
        if (logarithmic && high > 5 * low) {
            double[] multiples = high > 2000 * low ? new double[] {1} : new double[] {1, 2, 5};
            return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
                    .boxed()
                    .flatMapToDouble(power -> Arrays.stream(multiples).map(m -> m * Math.pow(10, power)))
                    .filter(this::contains)
                    .toArray();
        }
        double step = roundUp(span() / most);
        if (cycle != null) {
            return cycle.ticks(low, high, step);
        }
        double first = Math.ceil(low / step);
        return IntStream.rangeClosed(0, most)
                .mapToDouble(i -> (first + i) * step)
                .filter(this::contains)
                .toArray();
    }

    /** Formats a tick, with more digits if the values are large compared with the span. */
    String label(double tick) {
        double magnitude = Math.max(Math.abs(low), Math.abs(high));
        return NumberText.brief(
                cycle == null ? tick : cycle.label(tick),
                Math.min(17, 3 + (int) Math.max(0, Math.log10(magnitude / span()))));
    }

    private static double roundUp(double step) {
        double power = Math.pow(10, Math.floor(Math.log10(step)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(m -> m * power >= step)
                        .findFirst()
                        .orElse(10);
    }
}
