package io.kdemode.cli;

import io.kdemode.api.PointSet;
import io.kdemode.report.internal.format.CsvRowWriter;
import io.kdemode.report.internal.format.JsonWriter;
import io.kdemode.report.internal.format.OutputFormat;
import io.kdemode.report.internal.format.ReportContent;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;

/** The points of a graph, each with the name of its vertex. */
record CliquePointsReport(PointSet points) implements ReportContent {
    @Override
    public void text(Writer out) throws IOException {
        OutputFormat.CSV.write(this, out);
    }

    @Override
    public void json(JsonWriter json) throws IOException {
        json.array("points");
        for (int v = 0; v < points.size(); v++) {
            json.object()
                    .field("vertex", points.label(v))
                    .field("location", points.row(v))
                    .end();
        }
        json.end();
    }

    @Override
    public void csv(CsvRowWriter csv) {
        IntStream columns = IntStream.rangeClosed(1, points.dimension());
        csv.row("vertex", columns.mapToObj(k -> "x" + k).toList());
        for (int v = 0; v < points.size(); v++) {
            csv.row(points.label(v), points.row(v));
        }
    }
}
