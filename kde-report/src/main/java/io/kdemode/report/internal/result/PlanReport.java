package io.kdemode.report.internal.result;

import io.kdemode.api.spi.Smoothness;
import io.kdemode.engine.Plan;
import io.kdemode.report.internal.format.CsvRowWriter;
import io.kdemode.report.internal.format.JsonWriter;
import io.kdemode.report.internal.format.NumberText;
import io.kdemode.report.internal.format.ReportContent;
import io.kdemode.report.internal.format.TerminalText;
import io.kdemode.report.internal.format.TextTable;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A {@link Plan}. The text also says whether the guaranteed sketch has fewer dimensions than the data. */
public record PlanReport(Plan plan) implements ReportContent {
    /** Counts below this are exact in float64, and short enough to read. */
    private static final double LARGEST_COUNT = 1e15;

    @Override
    public void text(Writer out) throws IOException {
        out.write(TerminalText.paragraph(
                        NumberText.count(plan.size(), "row") + ", " + NumberText.count(plan.dimension(), "column")
                                + "; " + TerminalText.printable(plan.kernel()) + " kernel; epsilon "
                                + NumberText.brief(plan.epsilon(), 15)
                                + ", delta " + NumberText.brief(plan.delta(), 15))
                + "\n");
        TextTable table = new TextTable().left("", "", "").indent(2);
        table.row(
                "critical radius",
                NumberText.brief(plan.criticalRadius()),
                "squared; the kernel falls to epsilon / 2n");
        if (plan.obstacle().isEmpty()) {
            table.row(
                    "kappa'_min",
                    NumberText.brief(plan.minRelativeSlope().orElseThrow()),
                    plan.smoothness().isPresent() ? "from the smoothness constants" : "sampled");
            table.row("gamma", NumberText.brief(plan.gamma().orElseThrow()), "the stretch that the sketch may have");
            table.row("w", count(plan.sketchDimension().orElseThrow()), "for a gaussian or rademacher sketch");
        }
        if (plan.gridSpacing().isPresent()) {
            table.row("grid spacing", NumberText.brief(plan.gridSpacing().orElseThrow()), "bandwidths");
            table.row(
                    "grid size",
                    powerOfTen(plan.log10GridSize().orElseThrow()),
                    "points in " + NumberText.count(plan.gridDimension(), "dimension"));
        }
        table.write(out);
        out.write("\n" + TerminalText.paragraph(smoothness()) + "\n" + TerminalText.paragraph(verdict()));
        if (plan.gridSpacing().isEmpty()) {
            String why = "no spacing can be proved fine enough for this kernel and epsilon.";
            out.write("\n" + TerminalText.paragraph("No bound on the grid: " + why));
        }
    }

    private String smoothness() {
        return plan.smoothness()
                .map(constants -> "The kernel is relative-distance smooth, with "
                        + constants(constants).entrySet().stream()
                                .map(entry -> entry.getKey() + "=" + NumberText.brief(entry.getValue()))
                                .collect(Collectors.joining(", "))
                        + ".")
                .orElse("The kernel declares no relative-distance smooth constants.");
    }

    private String verdict() {
        if (plan.reducesDimension()) {
            return "w < d: with probability 1 - delta, a sketch of "
                    + NumberText.count(plan.gridDimension(), "dimension")
                    + " that is multiplied by sqrt(1 + gamma/2) keeps 1 - epsilon of the mode's value.";
        }
        return plan.obstacle()
                        .map(reason -> "No bound on w exists under Theorem 3.1: " + reason + ".")
                        .orElse("w >= d: the guaranteed sketch is no narrower than the data.")
                + " 'kdemode find' may still sketch, without that guarantee; its --prove bounds the answer instead.";
    }

    private static String count(double count) {
        return count < LARGEST_COUNT ? NumberText.count((long) count) : NumberText.brief(count);
    }

    private static String powerOfTen(double exponent) {
        double count = Math.pow(10, exponent);
        return count < LARGEST_COUNT ? NumberText.brief(count, 3) : "10^" + NumberText.brief(exponent);
    }

    @Override
    public void json(JsonWriter json) throws IOException {
        for (Map.Entry<String, Object> field : fields().entrySet()) {
            json.field(field.getKey(), field.getValue());
        }
        json.field("smoothness", plan.smoothness().map(PlanReport::constants));
    }

    @Override
    public void csv(CsvRowWriter csv) {
        Map<String, Object> fields = fields();
        Map<String, Double> constants =
                plan.smoothness().map(PlanReport::constants).orElse(Map.of());
        for (String name : List.of("c1", "d1", "q1", "c2", "d2")) {
            fields.put(name, Optional.ofNullable(constants.get(name)));
        }
        csv.row(fields.keySet().toArray());
        csv.row(fields.values().toArray());
    }

    private Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        double w = plan.sketchDimension().orElse(Double.POSITIVE_INFINITY);
        fields.put("n", plan.size());
        fields.put("d", plan.dimension());
        fields.put("kernel", plan.kernel());
        fields.put("epsilon", plan.epsilon());
        fields.put("delta", plan.delta());
        fields.put("criticalRadius", plan.criticalRadius());
        fields.put("kappaPrimeMin", plan.minRelativeSlope());
        fields.put("gamma", plan.gamma());
        fields.put("w", w < LARGEST_COUNT ? Optional.of((long) w) : plan.sketchDimension());
        fields.put("reducesDimension", plan.reducesDimension());
        fields.put("obstacle", plan.obstacle());
        fields.put("gridDimension", plan.gridDimension());
        fields.put("gridSpacing", plan.gridSpacing());
        fields.put("log10GridSize", plan.log10GridSize());
        return fields;
    }

    private static Map<String, Double> constants(Smoothness smoothness) {
        Map<String, Double> constants = new LinkedHashMap<>();
        constants.put("c1", smoothness.c1());
        constants.put("d1", smoothness.d1());
        constants.put("q1", smoothness.q1());
        constants.put("c2", smoothness.c2());
        constants.put("d2", smoothness.d2());
        return constants;
    }
}
