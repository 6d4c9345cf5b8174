package io.kdemode.solvers.proof;

import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;

/** Bounds the supremum of a function of one variable, by branch and bound over intervals. */
final class IntervalSupremum {
    private record Span(double from, double to, double bound) {}

    private IntervalSupremum() {}

    /**
     * Bounds a function on [0, end] from above.
     *
     * @param over returns an upper bound on the function over an interval, which is tight for a single point
     * @param enough stop once the bound is at most this
     * @param tolerance stop once the bound is within this relative distance of a value of the function
     */
    static double of(DoubleBinaryOperator over, double end, double enough, double tolerance, int splits) {
        PriorityQueue<Span> open = new PriorityQueue<>((a, b) -> Double.compare(b.bound(), a.bound()));
        open.add(new Span(0, end, over.applyAsDouble(0, end)));
        double goal = Math.max(enough, over.applyAsDouble(0, 0) * (1 + tolerance));
        for (int i = 0; i < splits && open.element().bound() > goal; i++) {
            Span span = open.remove();
            double middle = span.from() + (span.to() - span.from()) / 2;
            goal = Math.max(goal, over.applyAsDouble(middle, middle) * (1 + tolerance));
            open.add(new Span(span.from(), middle, over.applyAsDouble(span.from(), middle)));
            open.add(new Span(middle, span.to(), over.applyAsDouble(middle, span.to())));
        }
        return open.element().bound();
    }
}
