package io.kdemode.report.internal.result;

import io.kdemode.engine.Experiment.Result;
import io.kdemode.engine.Experiment.Trials;
import io.kdemode.engine.Fit;
import io.kdemode.report.internal.format.CsvRowWriter;
import io.kdemode.report.internal.format.JsonWriter;
import io.kdemode.report.internal.format.NumberText;
import io.kdemode.report.internal.format.ReportContent;
import io.kdemode.report.internal.format.TerminalText;
import io.kdemode.report.internal.format.TextTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The results of one or more experiments that differ only in their bandwidth. */
public record ExperimentReport(List<Result> results) implements ReportContent {
    /** One line of a table. Only the paper's sketched method has a w of its own. */
    private record Line(String method, Optional<Integer> w, Trials trials) {}

    private static List<Line> lines(Result result) {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line("baseline", Optional.empty(), result.baseline()));
        result.sketched().forEach((w, trials) -> lines.add(new Line("sketched", Optional.of(w), trials)));
        lines.add(new Line("kdemode", Optional.empty(), result.finder()));
        return lines;
    }

    @Override
    public void text(Writer out) throws IOException {
        for (Result result : results) {
            out.write(TerminalText.printable(FitSummary.describe(result.fit(), List.of())) + "\n\n");
            TextTable table = new TextTable()
                    .indent(2)
                    .left("method")
                    .right("w", "trials", "mean", "deviation", "of baseline", "seconds");
            double baseline = result.baseline().mean();
            for (Line line : lines(result)) {
                Trials trials = line.trials();
                int count = trials.values().length;
                table.row(
                        line.method(),
                        line.w().map(String::valueOf).orElse(""),
                        NumberText.count(count),
                        NumberText.brief(trials.mean()),
                        count > 1 ? NumberText.brief(trials.deviation(), 3) : "",
                        baseline > 0 ? share(trials.mean() / baseline) : "",
                        NumberText.fixed(trials.seconds(), 2));
            }
            table.write(out);
            out.write('\n');
        }
        out.write("baseline: best of 60 starts x 100 mean-shift steps in full dimension\n"
                + "sketched: best of 30 starts x 10 steps in a "
                + TerminalText.printable(results.get(0).sketch())
                + " sketch, one recovery step\n"
                + "kdemode:  the default method of 'kdemode find'\n");
    }

    private static String share(double share) {
        return share < 1000 ? NumberText.fixed(share, 3) : NumberText.brief(share, 3);
    }

    @Override
    public void json(JsonWriter json) throws IOException {
        Fit fit = results.get(0).fit();
        json.field("n", fit.size())
                .field("d", fit.dimension())
                .field("kernel", fit.kernel())
                .field("scale", FitSummary.scale(fit))
                .field("seed", fit.seed())
                .field("sketch", results.get(0).sketch());
        FitSummary.writeGeometry(fit, json);
        json.array("results");
        for (Result result : results) {
            for (Line line : lines(result)) {
                json.object()
                        .field("bandwidth", result.fit().bandwidth())
                        .field("method", line.method())
                        .field("w", line.w())
                        .field("mean", line.trials().mean())
                        .field("deviation", line.trials().deviation())
                        .field("values", line.trials().values())
                        .field("seconds", line.trials().seconds())
                        .end();
            }
        }
        json.end();
    }

    @Override
    public void csv(CsvRowWriter csv) {
        csv.row("bandwidth", "method", "w", "trials", "mean", "deviation");
        for (Result result : results) {
            for (Line line : lines(result)) {
                Trials trials = line.trials();
                csv.row(
                        result.fit().bandwidth(),
                        line.method(),
                        line.w(),
                        trials.values().length,
                        trials.mean(),
                        trials.deviation());
            }
        }
    }
}
