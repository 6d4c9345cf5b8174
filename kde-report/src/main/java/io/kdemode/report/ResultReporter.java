package io.kdemode.report;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.engine.Clustering;
import io.kdemode.engine.Fit;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Scores;
import io.kdemode.report.internal.plot.ModePlotData;
import io.kdemode.report.internal.result.ClusterReport;
import io.kdemode.report.internal.result.FindReport;
import io.kdemode.report.internal.result.ImageShape;
import io.kdemode.report.internal.result.InputDescription;
import io.kdemode.report.internal.result.ScoreReport;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes reports and plots of the results for one input. Immutable. Each method throws {@link InputException} if the points,
 * column names or image shape do not have the size of the result.
 *
 * @since 0.2.0
 */
public final class ResultReporter {
    private final InputDescription input;

    private ResultReporter(InputDescription input) {
        this.input = input;
    }

    /** Starts a reporter with the defaults: rows count from 1, and columns are x1, x2, …. */
    public static Builder builder() {
        return new Builder();
    }

    /** Reports the modes, their nearest rows and what was proved. */
    public ResultReport report(ModeResult result) {
        return new ResultReport(new FindReport(result, inputFor(result.fit()), false, false), result.warnings());
    }

    /** Reports the modes and the cluster of each row. */
    public ResultReport report(Clustering clustering) {
        return new ResultReport(
                new ClusterReport(clustering, inputFor(clustering.fit()), false), clustering.warnings());
    }

    /** Reports scores, plain or leave-one-out. This reporter's points must be the ones that were scored. */
    public ResultReport report(Scores scores) {
        input.requireSize(scores.size(), scores.fit().dimension());
        int[] all = IntStream.range(0, scores.size()).toArray();
        var content = new ScoreReport(scores.fit(), scores.warnings(), scores.isLeaveOneOut(), input, scores, all);
        return new ResultReport(content, scores.warnings());
    }

    /** Plots the modes among the {@linkplain Builder#points points}, given the finder that found them. */
    public ResultPlot plot(ModeFinder finder, ModeResult result) {
        return new ResultPlot(ModePlotData.draw(finder, inputFor(result.fit()), result));
    }

    /** Plots the {@linkplain Builder#points points} in a colour for each cluster, given the finder that clustered them. */
    public ResultPlot plot(ModeFinder finder, Clustering clustering) {
        return new ResultPlot(ModePlotData.draw(finder, inputFor(clustering.fit()), clustering));
    }

    private InputDescription inputFor(Fit fit) {
        input.requireSize(fit.size(), fit.dimension());
        return input;
    }

    /**
     * Describes the input. Every option may be left out, but a plot needs the points.
     *
     * @since 0.2.0
     */
    public static final class Builder {
        private List<String> columnNames = List.of();
        private LongUnaryOperator rowNumbers = index -> index + 1;
        private @Nullable PointSet points;
        private @Nullable ImageShape image;

        private Builder() {}

        /** Sets the rows, for labels and plots. They must stay readable until the reports are written. */
        public Builder points(PointSet points) {
            this.points = Objects.requireNonNull(points);
            return this;
        }

        /** Names the columns. An empty list means that they have no names. */
        public Builder columnNames(List<String> names) {
            columnNames = List.copyOf(names);
            return this;
        }

        /** Maps a row's index, from 0, to the number to show, such as its number in a file before rows were dropped. */
        public Builder rowNumbers(LongUnaryOperator numbers) {
            rowNumbers = Objects.requireNonNull(numbers);
            return this;
        }

        /** Shows rows as images of a shape such as {@code 28x28}, {@code 32x32x3} or {@code 3x32x32}. */
        public Builder imageShape(String shape) {
            image = ImageShape.parse(shape);
            return this;
        }

        /** Returns a reporter, which later changes to this builder do not affect. */
        public ResultReporter build() {
            return new ResultReporter(new InputDescription(columnNames, rowNumbers, points, image));
        }
    }
}
