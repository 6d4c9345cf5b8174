package io.kdemode.cli.model;

import io.kdemode.api.Neighbour;
import io.kdemode.cli.output.Csv;
import io.kdemode.cli.output.Json;
import io.kdemode.cli.output.Numbers;
import io.kdemode.cli.output.Report;
import io.kdemode.cli.output.Text;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeResult;
import io.kdemode.engine.Run;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/** The modes that a search found, and what was proved about the best. */
public final class FindReport implements Report {
    private static final List<String> HEADINGS = List.of(
            "mode",
            "value",
            "logDensity",
            "converged",
            "upperBound",
            "bandwidth",
            "nearestRow",
            "nearestDistance",
            "nearestLabel");

    private final ModeResult result;
    private final Names names;
    private final boolean proofRequested;
    private final Modes modes;

    /** Reports a result. Unless a proof was requested, the text suggests asking for one. */
    public FindReport(ModeResult result, Names names, boolean proofRequested) {
        this.result = result;
        this.names = names;
        this.proofRequested = proofRequested;
        this.modes = new Modes(result.fit(), names);
    }

    @Override
    public void text(Writer out) throws IOException {
        out.write(Text.paragraph(Fits.describe(result.fit())));
        int rank = 0;
        for (Mode mode : result.modes()) {
            modes.text("\nMode " + ++rank + ": ", mode, out);
        }
        out.write("\n" + Text.paragraph(proof()));
        if (result.fit().dimension() > Modes.MOST_COLUMNS_SHOWN) {
            out.write("--format json or csv gives every coordinate.\n");
        }
        out.write(Text.paragraph(method()));
    }

    private String proof() {
        if (result.upperBound().isEmpty()) {
            return "Nothing was proved about the global maximum"
                    + (proofRequested ? ": no method gave a bound for this input." : "; --prove tries to bound it.");
        }
        double bound = result.upperBound().getAsDouble();
        return "Proved: mode 1 has at least "
                + Numbers.percentAtLeast(result.best().value(), bound)
                + " of the global maximum, which is at most " + Numbers.atMost(bound)
                + result.proof().map(method -> " (" + method + ")").orElse("") + ".";
    }

    private String method() {
        Run run = result.run();
        return "Method: "
                + (run.sketch().equals("none") ? "no sketch" : run.sketch() + " sketch of dimension " + run.dimension())
                + ", " + run.solver() + " solver"
                + run.recovery().map(name -> ", " + name + " recovery").orElse("")
                + "; " + result.fit().backend()
                + ", " + Numbers.fixed(run.seconds().getOrDefault("total", 0.0), 2) + " s.";
    }

    @Override
    public void json(Json json) throws IOException {
        Fits.write(result.fit(), names, json);
        json.array("modes");
        for (Mode mode : result.modes()) {
            modes.json(mode, json.object());
            json.end();
        }
        Run run = result.run();
        json.end()
                .field("upperBound", result.upperBound())
                .field("proof", result.proof())
                .field("provedShare", result.provedShare())
                .field("warnings", result.warnings())
                .object("run")
                .field("sketch", run.sketch())
                .field("dim", run.dimension())
                .field("solver", run.solver())
                .field("recovery", run.recovery())
                .field("backend", result.fit().backend())
                .field("seconds", run.seconds())
                .field("figures", run.figures())
                .end();
    }

    @Override
    public void csv(Csv csv) {
        csv.row(HEADINGS, names.headings(result.fit().dimension(), HEADINGS));
        int rank = 0;
        for (Mode mode : result.modes()) {
            Optional<Neighbour> nearest = mode.nearest().stream().findFirst();
            csv.row(
                    ++rank,
                    mode.value(),
                    mode.logDensity(),
                    mode.isConverged(),
                    result.upperBound(),
                    result.fit().bandwidth(),
                    nearest.map(row -> names.row(row.row())),
                    nearest.map(Neighbour::distance),
                    nearest.flatMap(Neighbour::label),
                    mode.location());
        }
    }
}
