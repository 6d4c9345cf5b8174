package io.kdemode.report.internal.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How the numbers of an axis repeat.
 *
 * @param signed whether they are written from −period / 2 to period / 2, as longitudes are, and not from 0
 */
record AxisCycle(double period, boolean signed) {
    static final AxisCycle SIGNED_DEGREES = new AxisCycle(360, true);

    /** A number this close to a whole period, as a share of it, differs from it only by rounding. */
    private static final double ROUNDING = 1e-13;

    /** Adds or takes whole periods, so that a number lies within one period upwards of {@code start}. */
    double wrap(double value, double start) {
        return value - period * Math.floor((value - start) / period);
    }

    /** Returns the number to write at a position. */
    double label(double position) {
        double label = signed ? -wrap(-position, -period / 2) : wrap(position, 0);
        return Math.abs(Math.IEEEremainder(label, period)) < ROUNDING * period ? 0 : label;
    }

    /** Returns the positions in a range whose labels are round, and about {@code step} apart. */
    double[] ticks(double low, double high, double step) {
        // Whole fractions of the period read best: 45 degrees, or 3 hours.
        double spacing = IntStream.of(18, 12, 8, 7, 6, 4)
                .mapToDouble(parts -> period / parts)
                .filter(each ->
                        each == Math.rint(each) && each >= 0.6 * step && each <= 2 * step && each >= (high - low) / 10)
                .findFirst()
                .orElse(step);
        double firstLabel = signed ? -period / 2 : 0;
        DoubleStream.Builder ticks = DoubleStream.builder();
        for (long turn = (long) Math.floor((low - firstLabel) / period); firstLabel + turn * period <= high; turn++) {
            double zero = turn * period;
            // A tick less than half a spacing before the labels start again would crowd the first of them.
            double last = Math.min(high - zero, firstLabel + period - spacing / 2);
            LongStream.rangeClosed((long) Math.ceil(Math.max(low - zero, firstLabel) / spacing), (long)
                            Math.floor(last / spacing))
                    .forEach(i -> ticks.add(zero + i * spacing));
        }
        return ticks.build().toArray();
    }
}
