package io.kdemode.cli.paper;

import io.kdemode.api.PointSet;
import io.kdemode.cli.output.Csv;
import io.kdemode.cli.output.Format;
import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;

/** The points of a graph, each with the name of its vertex. */
public record CliquePoints(PointSet points) implements Report {
    @Override
    public void text(Writer out) throws IOException {
        Format.CSV.write(this, out);
    }

    @Override
    public void json(Json json) throws IOException {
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
    public void csv(Csv csv) {
        csv.row(
                "vertex",
                IntStream.rangeClosed(1, points.dimension())
                        .mapToObj(k -> "x" + k)
                        .toList());
        for (int v = 0; v < points.size(); v++) {
            csv.row(points.label(v), points.row(v));
        }
    }
}
