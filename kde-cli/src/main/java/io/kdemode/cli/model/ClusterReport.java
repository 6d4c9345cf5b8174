package io.kdemode.cli.model;

import io.kdemode.api.PointSet;
import io.kdemode.cli.output.Csv;
import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.output.Report;
import io.kdemode.cli.output.Text;
import io.kdemode.engine.Clustering;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The cluster of each row. Clusters count from 1, highest mode first. */
public record ClusterReport(Clustering clustering, PointSet points, Names names) implements Report {
    private static final int MOST_CLUSTERS_SHOWN = 20;
    private static final int ROWS_WIDTH = Text.LINE_WIDTH - 12;

    @Override
    public void text(Writer out) throws IOException {
        int count = clustering.modes().size();
        Modes modes = new Modes(clustering.fit(), names);
        out.write(Text.paragraph(Fits.describe(clustering.fit())));
        for (int c = 0; c < Math.min(count, MOST_CLUSTERS_SHOWN); c++) {
            String weight = clustering.weight(c) == clustering.size(c)
                    ? ""
                    : " of weight " + Numbers.brief(clustering.weight(c));
            String opening = "\nCluster " + (c + 1) + ": " + Numbers.count(clustering.size(c), "row") + weight + ", ";
            modes.text(opening, clustering.modes().get(c), out);
            out.write("  rows      " + members(c) + "\n");
        }
        out.write("\n");
        if (count > MOST_CLUSTERS_SHOWN) {
            long rest = IntStream.range(MOST_CLUSTERS_SHOWN, count)
                    .mapToLong(clustering::size)
                    .sum();
            out.write("Not shown: " + Numbers.count(count - MOST_CLUSTERS_SHOWN, "lower cluster") + " with "
                    + Numbers.count(rest, "row") + ".\n");
        }
        out.write(Numbers.count(count, "cluster") + ". --format csv or json gives the cluster of every row.\n");
    }

    /** Lists as many of a cluster's rows as fit a line, with runs as ranges: 1-50, 73, ... */
    private String members(int cluster) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < points.size(); ) {
            int first = i++;
            if (clustering.cluster(first) != cluster) {
                continue;
            }
            while (i < points.size() && clustering.cluster(i) == cluster && names.row(i) == names.row(i - 1) + 1) {
                i++;
            }
            String run = names.row(first) + (i - first > 1 ? "-" + names.row(i - 1) : "");
            if (line.length() + run.length() > ROWS_WIDTH - ", , ...".length()) {
                return line + ", ...";
            }
            line.append(line.isEmpty() ? "" : ", ").append(run);
        }
        return line.toString();
    }

    @Override
    public void json(Json json) throws IOException {
        Modes modes = new Modes(clustering.fit(), names);
        Fits.write(clustering.fit(), names, json);
        json.array("modes");
        for (int c = 0; c < clustering.modes().size(); c++) {
            json.object().field("cluster", c + 1).field("size", clustering.size(c));
            modes.json(clustering.modes().get(c), json.field("weight", clustering.weight(c)));
            json.end();
        }
        int[] clusters = IntStream.range(0, points.size())
                .map(i -> clustering.cluster(i) + 1)
                .toArray();
        json.end()
                .field(
                        "rows",
                        LongStream.range(0, points.size()).map(names::row).toArray())
                .field("clusters", clusters)
                .field("approximation", clustering.approximation())
                .field("warnings", clustering.warnings());
    }

    @Override
    public void csv(Csv csv) {
        csv.row("row", "cluster", "size", "label");
        for (int i = 0; i < points.size(); i++) {
            int cluster = clustering.cluster(i);
            csv.row(names.row(i), cluster + 1, clustering.size(cluster), points.label(i));
        }
    }
}
