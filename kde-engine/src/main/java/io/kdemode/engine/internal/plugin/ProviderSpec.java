package io.kdemode.engine.internal.plugin;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Plugin;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The text {@code name[:key=value,...]} that chooses a provider and sets its parameters. */
public record ProviderSpec(String name, Map<String, Double> parameters) {
    /** Returns the spec of a provider with its current parameters. */
    public static String of(Plugin provider) {
        return new ProviderSpec(provider.name(), provider.parameters()).toString();
    }

    /** Reads a spec. Blanks around its parts and the case of the name do not matter. */
    public static ProviderSpec parse(ServiceKind kind, String text) {
        int colon = text.indexOf(':');
        String name = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
        Map<String, Double> parameters = new LinkedHashMap<>();
        if (colon >= 0) {
            String subject = kind + " '" + text + "': ";
            for (String pair : text.substring(colon + 1).split(",", -1)) {
                int equals = pair.indexOf('=');
                String key = equals < 0 ? "" : pair.substring(0, equals).strip();
                if (key.isEmpty()) {
                    throw new InputException(subject + "expected key=value but found '" + pair
                            + "'; write NAME:key=value,key=value, with a decimal point in numbers");
                }
                String value = pair.substring(equals + 1).strip();
                if (parameters.put(key, number(subject + key, value)) != null) {
                    throw new InputException(subject + key + " is given twice");
                }
            }
        }
        return new ProviderSpec(name, parameters);
    }

    private static double number(String subject, String text) {
        // Double.parseDouble alone would also take "1d", "0x1p3" and "NaN".
        double value =
                text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new InputException(subject + " must be a finite number, not '" + text + "'");
        }
        return value;
    }

    /** Returns the text that {@link #parse} reads back to the same bits, with the keys in alphabetical order. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",", name + ":", "").setEmptyValue(name);
        new TreeMap<>(parameters)
                .forEach((key, value) -> text.add(key + "=" + value.toString().replaceFirst("\\.0$", "")));
        return text.toString();
    }
}
