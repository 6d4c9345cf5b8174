package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Plugin;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ResolvedModule;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the jar that a provider comes from. A service loader does not report that. */
public final class ProviderOrigins {
    private static final List<String> BUILT_IN =
            List.of("io.kdemode.core.", "io.kdemode.solvers.", "io.kdemode.recovery.", "io.kdemode.hardness.");

    private ProviderOrigins() {}

    /** Tells whether a provider is the built-in one with this name, rather than a plugin with the same name. */
    public static boolean isBuiltIn(Plugin provider, String name) {
        return isBuiltIn(provider.getClass()) && provider.name().equals(name);
    }

    /** Tells whether a provider's class is part of kdemode. */
    public static boolean isBuiltIn(Class<?> type) {
        return BUILT_IN.stream().anyMatch(type.getName()::startsWith);
    }

    /** Returns the jar or directory of a loaded class, or failing that its name. */
    static String of(Class<?> type) {
        CodeSource code = type.getProtectionDomain().getCodeSource();
        URL location = code == null ? null : code.getLocation();
        return location == null ? type.getName() : readable(location.toString());
    }

    /** Maps the name of each class that is declared as a provider, loadable or not, to the jar that declares it. */
    static Map<String, String> declared(ServiceKind kind, ClassLoader loader) throws IOException {
        Map<String, String> origins = new LinkedHashMap<>();
        String file = PluginJarLoader.serviceFile(kind);
        for (URL url : Collections.list(loader.getResources(file))) {
            String origin = readable(url.toString().replaceFirst("^jar:", "").replaceFirst("!?/" + file + "$", ""));
            URLConnection connection = url.openConnection();
            connection.setUseCaches(false);
            try (BufferedReader lines =
                    new BufferedReader(new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8))) {
                lines.lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(name -> !name.isEmpty())
                        .forEach(name -> origins.putIfAbsent(name, origin));
            }
        }
        ModuleLayer layer = ProviderOrigins.class.getModule().getLayer();
        if (layer != null && !(loader instanceof PluginJarLoader)) {
            for (ResolvedModule module : layer.configuration().modules()) {
                String origin = module.reference()
                        .location()
                        .map(uri -> readable(uri.toString()))
                        .orElse(module.name());
                for (ModuleDescriptor.Provides provides :
                        module.reference().descriptor().provides()) {
                    if (provides.service().equals(kind.service().getName())) {
                        provides.providers().forEach(name -> origins.putIfAbsent(name, origin));
                    }
                }
            }
        }
        return origins;
    }

    private static String readable(String url) {
        try {
            return url.startsWith("file:") ? Path.of(URI.create(url)).toString() : url;
        } catch (IllegalArgumentException unescaped) {
            return url;
        }
    }
}
