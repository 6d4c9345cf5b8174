package io.kdemode.cli.plot;

import io.kdemode.cli.output.Numbers;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A named range of numbers, and the round values at which to mark it. */
record Axis(String name, double low, double high, boolean logarithmic) {
    /** Spans the finite ones among some values, with a share of their range to spare at each end. */
    static Axis covering(String name, double[] values, double margin) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double spare = high > low ? margin * (high - low) : low == 0 ? 1 : Math.abs(low) / 20;
        return linear(name, low - spare, high + spare);
    }

    /** Spans some values and all the landmarks. Outliers are left out if they would squeeze the rest into a corner. */
    static Axis bulk(String name, DoubleStream values, DoubleStream landmarks) {
        double[] sorted = values.sorted().toArray();
        int last = sorted.length - 1;
        int trim = sorted.length / 100;
        if (sorted[last] - sorted[0] < 4 * (sorted[last - trim] - sorted[trim])) {
            trim = 0;
        }
        var range = DoubleStream.concat(DoubleStream.of(sorted[trim], sorted[last - trim]), landmarks)
                .summaryStatistics();
        return linear(name, range.getMin(), range.getMax());
    }

    /** Spans a range, widened if doubles are too coarse there to divide it. */
    static Axis linear(String name, double low, double high) {
        double least = 64 * Math.ulp(Math.max(Math.abs(low), Math.abs(high)));
        return high - low >= least
                ? new Axis(name, low, high, false)
                : new Axis(name, low - least, high + least, false);
    }

    /** Spans some positive values on a logarithmic scale. */
    static Axis logarithmic(String name, double[] values) {
        Axis logs = covering(name, Arrays.stream(values).map(Math::log).toArray(), 0.05);
        return new Axis(name, Math.exp(logs.low), Math.exp(logs.high), true);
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
        double first = Math.ceil(low / step);
        return IntStream.rangeClosed(0, most)
                .mapToDouble(i -> (first + i) * step)
                .filter(this::contains)
                .toArray();
    }

    /** Writes a tick with enough digits to tell it from its neighbours on a large offset. */
    String label(double tick) {
        double magnitude = Math.max(Math.abs(low), Math.abs(high));
        return Numbers.brief(tick, Math.min(17, 3 + (int) Math.max(0, Math.log10(magnitude / span()))));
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
