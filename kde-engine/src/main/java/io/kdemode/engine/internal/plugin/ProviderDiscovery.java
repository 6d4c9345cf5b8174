package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Plugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/** Searches for providers. A provider that fails to load is recorded, and the search continues. */
public final class ProviderDiscovery {
    /** Limits retries, because a service loader that cannot read its files repeats the same error for ever. */
    private static final int MAX_FAILURES = 1000;

    private final List<Found> found = new ArrayList<>();
    private final Set<String> failures = new LinkedHashSet<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private final List<Path> seenJars = new ArrayList<>();

    private final PluginExceptionFactory faults;

    ProviderDiscovery(PluginExceptionFactory faults) {
        this.faults = faults;
    }

    /** A working provider, guarded unless it is built in. */
    public record Found(ProviderSource source, Plugin plugin, boolean builtIn) {}

    /** Returns the providers so far, in the order of discovery. */
    public List<Found> found() {
        return List.copyOf(found);
    }

    /** Returns one line for each directory, jar or provider that could not be loaded. */
    public List<String> failures() {
        return List.copyOf(failures);
    }

    /** Adds the providers on a loader's class path and module path. */
    public void search(ClassLoader loader) {
        for (ServiceKind kind : ServiceKind.values()) {
            search(kind, kind.service(), loader);
        }
    }

    /** Adds the providers in the jars of a directory, but not those of its subdirectories. */
    public void search(Path directory, ClassLoader parent) {
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory.toAbsolutePath())) {
            for (Path file : files) {
                String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
                // Skip hidden files: on some file systems macOS writes a metadata file "._x.jar" beside each jar.
                if (name.endsWith(".jar") && !name.startsWith(".")) {
                    jars.add(file);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            failures.add("cannot read the plugin directory " + directory + ": "
                    + e.getClass().getSimpleName());
        }
        Collections.sort(jars);
        int earlierFailures = failures.size();
        boolean anyPlugin = false;
        for (Path jar : jars) {
            try {
                List<String> services = PluginJarLoader.serviceFiles(jar);
                anyPlugin |= !services.isEmpty();
                for (String file : PluginJarLoader.serviceFilesOfModule(jar)) {
                    if (!services.contains(file)) {
                        failures.add(jar + " declares a provider in module-info.java alone; outside the module path it"
                                + " also needs " + file);
                    }
                }
                if (!services.isEmpty() && isNew(jar)) {
                    search(new PluginJarLoader(jar, services, jars, parent));
                }
            } catch (IOException | SecurityException e) {
                failures.add("cannot read the plugin jar " + jar + ": " + ProviderSource.describe(e));
            }
        }
        // A jar without a service file is usually a plugin's library. Report it only if the directory has no plugin.
        if (!anyPlugin && failures.size() == earlierFailures) {
            for (Path jar : jars) {
                failures.add(jar + " declares no provider: it has no file such as "
                        + PluginJarLoader.serviceFile(ServiceKind.KERNEL));
            }
        }
    }

    private <P extends Plugin> void search(ServiceKind kind, Class<P> service, ClassLoader loader) {
        Iterator<ServiceLoader.Provider<P>> providers =
                ServiceLoader.load(service, loader).stream().iterator();
        Set<String> loaded = new HashSet<>();
        List<Throwable> errors = new ArrayList<>();
        while (errors.size() < MAX_FAILURES) {
            try {
                if (!providers.hasNext()) {
                    break;
                }
                ServiceLoader.Provider<P> provider = providers.next();
                loaded.add(provider.type().getName());
                add(kind, provider);
            } catch (ServiceConfigurationError | LinkageError | SecurityException e) {
                errors.add(e);
            }
        }
        if (!errors.isEmpty()) {
            explain(kind, loader, loaded, errors);
        }
    }

    /** Tells whether a jar differs from all those seen. A second path to a jar, or an exact copy, is not a second plugin. */
    private boolean isNew(Path jar) throws IOException {
        for (Path other : seenJars) {
            if (Files.mismatch(jar, other) < 0) {
                return false;
            }
        }
        return seenJars.add(jar);
    }

    private void add(ServiceKind kind, ServiceLoader.Provider<? extends Plugin> provider) {
        Class<?> type = provider.type();
        try {
            // Skip duplicates by class name and jar: a source jar repeats the service files of its binary jar, so two
            // loaders can load the same class. A module's provider() method may declare only the interface as its type,
            // so that case is checked after instantiation.
            if (!type.isInterface() && !seen.add(List.of(kind, type.getName(), ProviderOrigins.of(type)))) {
                return;
            }
            Plugin plugin = provider.get();
            if (type.isInterface() && !seen.add(List.of(kind, plugin.getClass(), plugin.name()))) {
                return;
            }
            type = plugin.getClass();
            ProviderSource source = new ProviderSource(kind, plugin.name(), ProviderOrigins.of(type), faults);
            if (ProviderOrigins.isBuiltIn(type)) {
                found.add(new Found(source, plugin, true));
            } else {
                requireUsable(kind, plugin);
                found.add(new Found(source, ProviderGuard.around(plugin, source), false));
            }
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (Throwable thrown) {
            fail(kind, type.getName(), ProviderOrigins.of(type), ProviderSource.describe(thrown));
        }
    }

    /** Checks the name, description and parameters now, so that a bad provider cannot break a later listing. */
    private static void requireUsable(ServiceKind kind, Plugin plugin) {
        List<String> faults = ProviderNamingRules.faults(kind, plugin);
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(String.join("; ", faults));
        }
    }

    /** Reports each declared provider that did not load, with its jar, which a service loader's errors omit. */
    private void explain(ServiceKind kind, ClassLoader loader, Set<String> loaded, List<Throwable> errors) {
        Map<String, String> missing;
        try {
            missing = ProviderOrigins.declared(kind, loader);
            missing.keySet().removeAll(loaded);
        } catch (IOException | UncheckedIOException | SecurityException e) {
            missing = Map.of();
        }
        missing.forEach((name, origin) -> fail(kind, name, origin, whyNot(kind, name, loader, errors.get(0))));
        if (missing.isEmpty() && !(loader instanceof PluginJarLoader)) {
            errors.forEach(error -> failures.add("cannot load a " + kind + ": " + error));
        } else if (missing.isEmpty() && loader instanceof PluginJarLoader jar && jar.declares(kind)) {
            failures.add(
                    "cannot load a " + kind + " from " + jar.path() + ": " + ProviderSource.describe(errors.get(0)));
        }
    }

    private static String whyNot(ServiceKind kind, String name, ClassLoader loader, Throwable reported) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (!kind.service().isAssignableFrom(type)) {
                return "it does not implement " + kind.service().getName();
            }
            return Arrays.stream(type.getConstructors()).anyMatch(constructor -> constructor.getParameterCount() == 0)
                    ? ProviderSource.describe(reported)
                    : "it needs a public constructor that takes nothing";
        } catch (ClassNotFoundException e) {
            return "the jar lists it as a service but has no such class";
        } catch (UnsupportedClassVersionError e) {
            return "it was compiled for a newer Java than this one, "
                    + Runtime.version().feature();
        } catch (LinkageError | SecurityException e) {
            return ProviderSource.describe(e);
        }
    }

    private void fail(ServiceKind kind, String type, String origin, String reason) {
        failures.add("cannot load the " + kind + " " + type + " from " + origin + ": " + reason);
    }
}
