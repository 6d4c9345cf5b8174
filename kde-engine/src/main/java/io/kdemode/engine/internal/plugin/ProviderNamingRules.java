package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The rules that let a provider be listed, and be chosen by a {@link ProviderSpec}. */
public final class ProviderNamingRules {
    private ProviderNamingRules() {}

    /** Returns what is wrong with a provider's name, description and parameters. */
    public static List<String> faults(ServiceKind kind, Plugin plugin) {
        List<String> faults = new ArrayList<>();
        String name = plugin.name();
        if (name == null || !name.matches("[a-z0-9][a-z0-9-]*")) {
            faults.add("its name '" + name + "' is not made of lower-case letters, digits and hyphens");
        } else if (kind == ServiceKind.SKETCH && name.equals("none")) {
            faults.add("the name 'none' is kept for runs without a sketch");
        }
        if (plugin.description() == null) {
            faults.add("its description is null");
        }
        for (Map.Entry<String, Double> parameter : plugin.parameters().entrySet()) {
            if (!parameter.getKey().matches("[^\\s:,=\\p{Cntrl}]+")) {
                faults.add("its parameter '" + parameter.getKey() + "' cannot be written as key=value");
            } else if (!Double.isFinite(parameter.getValue())) {
                faults.add("its parameter " + parameter.getKey() + " is " + parameter.getValue());
            }
        }
        return faults;
    }
}
