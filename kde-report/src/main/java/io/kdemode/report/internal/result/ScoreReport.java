package io.kdemode.report.internal.result;

import io.kdemode.engine.Fit;
import io.kdemode.engine.Scores;
import io.kdemode.report.internal.format.CsvRowWriter;
import io.kdemode.report.internal.format.JsonWriter;
import io.kdemode.report.internal.format.NumberText;
import io.kdemode.report.internal.format.ReportContent;
import io.kdemode.report.internal.format.TerminalText;
import io.kdemode.report.internal.format.TextTable;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The density at some points.
 *
 * @param input describes the scored points, which need not be the rows of the density
 * @param listed the indices of the points to show, in order
 */
public record ScoreReport(
        Fit fit, List<String> warnings, boolean leaveOneOut, InputDescription input, Scores scores, int[] listed)
        implements ReportContent {
    @Override
    public void text(Writer out) throws IOException {
        out.write(TerminalText.paragraph(
                        FitSummary.describe(fit, input.columns()) + (leaveOneOut ? "; leave-one-out" : ""))
                + "\n");
        boolean labelled = Arrays.stream(listed).anyMatch(i -> input.label(i).isPresent());
        TextTable table = new TextTable().right("row", "value", "log-density").left(labelled ? "label" : "");
        table.write(out, listed.length, line -> {
            int i = listed[line];
            OptionalDouble logDensity = scores.logDensity(i);
            return new String[] {
                Long.toString(input.row(i)),
                NumberText.brief(scores.value(i)),
                logDensity.isPresent() ? NumberText.brief(logDensity.getAsDouble()) : "none",
                input.label(i).map(InputDescription::brief).orElse("")
            };
        });
    }

    @Override
    public void json(JsonWriter json) throws IOException {
        FitSummary.write(fit, input, json);
        json.field("leaveOneOut", leaveOneOut).array("scores");
        for (int i : listed) {
            json.object()
                    .field("row", input.row(i))
                    .field("value", scores.value(i))
                    .field("logDensity", scores.logDensity(i))
                    .field("label", input.label(i))
                    .end();
        }
        json.end().field("warnings", warnings);
    }

    @Override
    public void csv(CsvRowWriter csv) {
        csv.row("row", "value", "logDensity", "label");
        for (int i : listed) {
            csv.row(input.row(i), scores.value(i), scores.logDensity(i), input.label(i));
        }
    }
}
