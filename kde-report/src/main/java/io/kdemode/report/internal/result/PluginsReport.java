package io.kdemode.report.internal.result;

import io.kdemode.api.spi.Plugin;
import io.kdemode.engine.Plugins;
import io.kdemode.report.internal.format.CsvRowWriter;
import io.kdemode.report.internal.format.JsonWriter;
import io.kdemode.report.internal.format.ReportContent;
import io.kdemode.report.internal.format.TerminalText;
import io.kdemode.report.internal.format.TextTable;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The providers with their jars, and the outcome of their checks if they were checked. */
public record PluginsReport(List<Entry> entries, boolean checked, List<String> warnings) implements ReportContent {
    /** A provider, and the ways in which it breaks its contract. */
    public record Entry(Plugins.Provider provider, List<String> violations) {
        Plugin plugin() {
            return provider.plugin();
        }
    }

    @Override
    public void text(Writer out) throws IOException {
        Map<String, List<Entry>> byJar = entries.stream()
                .sorted(Comparator.comparing(entry -> !entry.provider.isBuiltIn()))
                .collect(Collectors.groupingBy(
                        entry -> heading(entry.provider), LinkedHashMap::new, Collectors.toList()));
        String gap = "";
        for (Map.Entry<String, List<Entry>> jar : byJar.entrySet()) {
            out.write(gap + TerminalText.printable(jar.getKey()) + "\n");
            gap = "\n";
            TextTable table = new TextTable().left("", "", "").indent(2);
            for (Entry entry : jar.getValue()) {
                String verdict = entry.violations.isEmpty() ? "ok" : "FAILED";
                table.row(
                        entry.provider.kind(),
                        Plugins.spec(entry.plugin()),
                        checked ? verdict : entry.plugin().description());
            }
            table.write(out);
        }
        for (Entry entry : entries) {
            if (!entry.violations.isEmpty()) {
                out.write("\n" + TerminalText.printable(entry.provider.toString()) + ":\n");
                for (String violation : entry.violations) {
                    out.write("  - " + TerminalText.printable(violation) + "\n");
                }
            }
        }
    }

    private static String heading(Plugins.Provider provider) {
        return provider.origin() + (provider.isBuiltIn() ? " (built in)" : "");
    }

    @Override
    public void json(JsonWriter json) throws IOException {
        json.array("providers");
        for (Entry entry : entries) {
            json.object()
                    .field("kind", entry.provider.kind())
                    .field("name", entry.plugin().name())
                    .field("parameters", new TreeMap<>(entry.plugin().parameters()))
                    .field("description", entry.plugin().description())
                    .field("jar", entry.provider.origin())
                    .field("builtIn", entry.provider.isBuiltIn())
                    .field("violations", checked ? entry.violations : null)
                    .end();
        }
        json.end().field("warnings", warnings);
    }

    @Override
    public void csv(CsvRowWriter csv) {
        csv.row("kind", "name", "spec", "description", "jar", "builtIn", "passed", "violations");
        for (Entry entry : entries) {
            csv.row(
                    entry.provider.kind(),
                    entry.plugin().name(),
                    Plugins.spec(entry.plugin()),
                    entry.plugin().description(),
                    entry.provider.origin(),
                    entry.provider.isBuiltIn(),
                    checked ? entry.violations.isEmpty() : null,
                    String.join("; ", entry.violations));
        }
    }
}
