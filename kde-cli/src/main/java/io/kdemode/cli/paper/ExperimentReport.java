package io.kdemode.cli.paper;

import io.kdemode.cli.model.Fits;
import io.kdemode.cli.output.Csv;
import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.output.Report;
import io.kdemode.cli.output.Table;
import io.kdemode.cli.output.Text;
import io.kdemode.cli.plot.ErrorBarPlot;
import io.kdemode.cli.plot.Figure;
import io.kdemode.cli.plot.Panels;
import io.kdemode.engine.Experiment.Result;
import io.kdemode.engine.Experiment.Trials;
import io.kdemode.engine.Fit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** One experiment for each of some bandwidths: a table and a panel each. */
public final class ExperimentReport implements Report {
    private final List<Result> results;

    /** Reports on one or more results that differ only in their bandwidth. */
    public ExperimentReport(List<Result> results) {
        this.results = List.copyOf(results);
    }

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
            out.write(Text.printable(Fits.describe(result.fit())) + "\n\n");
            Table table = new Table()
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
                        Numbers.count(count),
                        Numbers.brief(trials.mean()),
                        count > 1 ? Numbers.brief(trials.deviation(), 3) : "",
                        baseline > 0 ? share(trials.mean() / baseline) : "",
                        Numbers.fixed(trials.seconds(), 2));
            }
            table.write(out);
            out.write('\n');
        }
        out.write("baseline: best of 60 starts x 100 mean-shift steps in full dimension\n"
                + "sketched: best of 30 starts x 10 steps in a "
                + Text.printable(results.get(0).sketch())
                + " sketch, one recovery step\n"
                + "kdemode:  the default method of 'kdemode find'\n");
    }

    private static String share(double share) {
        return share < 1000 ? Numbers.fixed(share, 3) : Numbers.brief(share, 3);
    }

    @Override
    public void json(Json json) throws IOException {
        Fit fit = results.get(0).fit();
        json.field("n", fit.size())
                .field("d", fit.dimension())
                .field("kernel", fit.kernel())
                .field("scale", fit.scale().name().toLowerCase(Locale.ROOT))
                .field("seed", fit.seed())
                .field("sketch", results.get(0).sketch())
                .array("results");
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
    public void csv(Csv csv) {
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

    /** Draws the value against w, with bars of one standard deviation. */
    public Figure figure() {
        return Panels.of(results.stream().map(ExperimentReport::panel).toList());
    }

    private static Figure panel(Result result) {
        Map<Integer, Trials> sketched = result.sketched();
        double baseline = result.baseline().mean();
        double found = result.finder().mean();
        return new ErrorBarPlot("sketch dimension w", "value of the point found")
                .logarithmicX()
                .series(
                        "sketched",
                        sketched.keySet().stream().mapToDouble(w -> w).toArray(),
                        sketched.values().stream().mapToDouble(Trials::mean).toArray(),
                        sketched.values().stream()
                                .mapToDouble(Trials::deviation)
                                .toArray())
                // The two levels often coincide, so the legend tells where a hidden one lies.
                .level("baseline " + Numbers.brief(baseline), baseline)
                .level("kdemode " + Numbers.brief(found), found)
                .draw(
                        result.fit().kernel() + ", bandwidth "
                                + Numbers.brief(result.fit().bandwidth()),
                        Numbers.count(result.fit().size(), "row") + ", "
                                + Numbers.count(result.fit().dimension(), "column")
                                + "; mean and standard deviation of "
                                + Numbers.count(result.finder().values().length, "trial"));
    }
}
