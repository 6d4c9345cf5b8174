package io.kdemode.cli.model;

import io.kdemode.api.PointSet;
import io.kdemode.cli.output.Csv;
import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.output.Report;
import io.kdemode.cli.output.Table;
import io.kdemode.cli.output.Text;
import io.kdemode.engine.Fit;
import io.kdemode.engine.Scores;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The density at some points.
 *
 * @param names those of the points, which need not be the rows of the density
 * @param listed the indices of the points to show, in order
 */
public record ScoreReport(
        Fit fit, List<String> warnings, boolean leaveOneOut, PointSet points, Names names, Scores scores, int[] listed)
        implements Report {
    @Override
    public void text(Writer out) throws IOException {
        out.write(Text.paragraph(Fits.describe(fit) + (leaveOneOut ? "; leave-one-out" : "")) + "\n");
        boolean labelled = Arrays.stream(listed).anyMatch(i -> points.label(i).isPresent());
        Table table = new Table().right("row", "value", "log-density").left(labelled ? "label" : "");
        table.write(out, listed.length, line -> {
            int i = listed[line];
            OptionalDouble logDensity = scores.logDensity(i);
            return new String[] {
                Long.toString(names.row(i)),
                Numbers.brief(scores.value(i)),
                logDensity.isPresent() ? Numbers.brief(logDensity.getAsDouble()) : "none",
                points.label(i).map(Names::brief).orElse("")
            };
        });
    }

    @Override
    public void json(Json json) throws IOException {
        Fits.write(fit, names, json);
        json.field("leaveOneOut", leaveOneOut).array("scores");
        for (int i : listed) {
            json.object()
                    .field("row", names.row(i))
                    .field("value", scores.value(i))
                    .field("logDensity", scores.logDensity(i))
                    .field("label", points.label(i))
                    .end();
        }
        json.end().field("warnings", warnings);
    }

    @Override
    public void csv(Csv csv) {
        csv.row("row", "value", "logDensity", "label");
        for (int i : listed) {
            csv.row(names.row(i), scores.value(i), scores.logDensity(i), points.label(i));
        }
    }
}
