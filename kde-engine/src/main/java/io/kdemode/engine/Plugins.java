package io.kdemode.engine;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.internal.contract.Contract;
import io.kdemode.engine.internal.plugin.Discovery;
import io.kdemode.engine.internal.plugin.Kind;
import io.kdemode.engine.internal.plugin.Source;
import io.kdemode.engine.internal.plugin.Spec;
import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The kernels, sketches, solvers and recovery strategies that can be chosen by name. A choice is written as a
 * <i>spec</i>, {@code name} or {@code name:key=value,key=value}; parameters that it leaves out keep their defaults.
 *
 * <p>A plugin that cannot be loaded harms only a run that asks for it, and is otherwise listed in {@link #warnings}.
 * Providers that are not built in come wrapped, so that their faults surface as a {@link PluginException} that names
 * the jar. Instances are immutable and thread-safe.
 */
public final class Plugins {
    /** Held softly, so that a container can unload the context class loader that was searched. */
    private static volatile SoftReference<@Nullable Plugins> lastInstalled = new SoftReference<>(null);

    private final ClassLoader context;
    private final List<Provider> providers;
    private final List<String> failures;

    private Plugins(ClassLoader context, List<Path> directories) {
        this.context = context;
        ClassLoader own = ownLoader();
        Discovery discovery = new Discovery();
        discovery.search(own);
        if (context != own && seesThisApi(context)) {
            discovery.search(context);
        }
        List<String> problems = new ArrayList<>();
        List<Path> all = new ArrayList<>(directories);
        addDirectories("KDEMODE_PLUGINS", System.getenv("KDEMODE_PLUGINS"), all, problems);
        addDirectories("kdemode.plugins", System.getProperty("kdemode.plugins"), all, problems);
        for (Path directory : all) {
            discovery.search(directory, own);
        }
        problems.addAll(discovery.failures());
        List<Provider> found = new ArrayList<>();
        for (Discovery.Found each : discovery.found()) {
            found.add(new Provider(each));
        }
        providers = List.copyOf(found);
        failures = List.copyOf(problems);
    }

    /**
     * Returns the built-in providers with those on the class path, on the module path, in the thread's context class
     * loader, and in the directories that the environment variable {@code KDEMODE_PLUGINS} and the system property
     * {@code kdemode.plugins} list. The result may be that of an earlier call; {@link #load} always looks afresh.
     */
    public static Plugins installed() {
        ClassLoader context = contextLoader();
        Plugins plugins = lastInstalled.get();
        if (plugins == null || plugins.context != context) {
            plugins = new Plugins(context, List.of());
            lastInstalled = new SoftReference<>(plugins);
        }
        return plugins;
    }

    /**
     * Returns the {@linkplain #installed installed} providers with those in the jars of some directories. A plugin is
     * code that runs with all the rights of this program. Its jar stays open while any of its providers is in use.
     *
     * @throws InputException if a path is empty or is not a directory
     */
    public static Plugins load(List<Path> directories) {
        for (Path directory : directories) {
            // Java takes the empty path for the working directory, and an unset shell variable yields it.
            if (directory.toString().isEmpty()) {
                throw new InputException("the name of a plugin directory is empty");
            }
            if (!Files.isDirectory(directory)) {
                throw new InputException(
                        Files.exists(directory)
                                ? directory + " is not a directory; name the directory that holds the plugin jars"
                                : "the plugin directory " + directory + " does not exist");
            }
        }
        return new Plugins(contextLoader(), directories);
    }

    /**
     * Returns the kernel that a spec names, such as {@code rational-quadratic:alpha=2}.
     *
     * @throws InputException if no provider or more than one has that name, or a parameter is unknown or out of range
     */
    public Kernel kernel(String spec) {
        return (Kernel) choose(Kind.KERNEL, spec);
    }

    /** Returns the sketch that a spec names, or fails as {@link #kernel} does. */
    public Sketch sketch(String spec) {
        return (Sketch) choose(Kind.SKETCH, spec);
    }

    /** Returns the solver that a spec names, or fails as {@link #kernel} does. */
    public Solver solver(String spec) {
        return (Solver) choose(Kind.SOLVER, spec);
    }

    /** Returns the recovery strategy that a spec names, or fails as {@link #kernel} does. */
    public Recovery recovery(String spec) {
        return (Recovery) choose(Kind.RECOVERY, spec);
    }

    /** Returns the spec that chooses this provider again, with exactly these parameters, wherever it is installed. */
    public static String spec(Plugin plugin) {
        return new Spec(plugin.name(), plugin.parameters()).toString();
    }

    /** Returns every provider that loaded: kernels, sketches, solvers, then recovery strategies, each by name. */
    public List<Provider> providers() {
        List<Provider> sorted = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            for (List<Provider> namesakes : byName(kind).values()) {
                sorted.addAll(namesakes);
            }
        }
        return List.copyOf(sorted);
    }

    /** Returns one line, which names the jar, for each plugin that could not be loaded and each name that is shared. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(failures);
        for (Kind kind : Kind.values()) {
            for (List<Provider> namesakes : byName(kind).values()) {
                if (namesakes.size() > 1) {
                    warnings.add(clash(namesakes));
                }
            }
        }
        return List.copyOf(warnings);
    }

    /**
     * Tests a provider against the contract of its interface, and returns one line for each rule that it breaks. The
     * provider need not be installed, so a plugin's own test can be
     *
     * <pre>{@code assertEquals(List.of(), Plugins.installed().check(new MyKernel()));}</pre>
     *
     * <p>A solver or recovery strategy is given small problems under those of these kernels that it supports. The
     * probes are fixed, so the verdict is repeatable. They are samples: an empty list is evidence and no proof, and
     * later releases may add checks.
     *
     * @throws InputException if the provider implements none of the four service interfaces
     */
    public List<String> check(Plugin plugin) {
        return Contract.violations(plugin, providers);
    }

    private Map<String, List<Provider>> byName(Kind kind) {
        Map<String, List<Provider>> byName = new TreeMap<>();
        for (Provider provider : providers) {
            if (provider.source.kind() == kind) {
                List<Provider> namesakes = byName.getOrDefault(provider.source.name(), new ArrayList<>());
                namesakes.add(provider);
                byName.put(provider.source.name(), namesakes);
            }
        }
        return byName;
    }

    private Plugin choose(Kind kind, String text) {
        Spec spec = Spec.parse(kind, text);
        Map<String, List<Provider>> byName = byName(kind);
        List<Provider> namesakes = byName.get(spec.name());
        if (namesakes == null) {
            String known = byName.isEmpty() ? "none is installed" : "choose from " + String.join(", ", byName.keySet());
            String suspects =
                    failures.isEmpty() ? "" : "\nit may be in a broken plugin: " + String.join("; ", failures);
            throw new InputException("unknown " + kind + " '" + spec.name() + "'; " + known + suspects);
        }
        if (namesakes.size() > 1) {
            throw new InputException(clash(namesakes));
        }
        Plugin plugin = namesakes.get(0).plugin;
        if (spec.parameters().isEmpty()) {
            return plugin;
        }
        Map<String, Double> parameters = new HashMap<>(plugin.parameters());
        for (String key : spec.parameters().keySet()) {
            if (!parameters.containsKey(key)) {
                String known = parameters.isEmpty() ? "none" : String.join(", ", new TreeSet<>(parameters.keySet()));
                throw new InputException(
                        "the " + kind + " '" + spec.name() + "' has no parameter '" + key + "'; it takes " + known);
            }
        }
        parameters.putAll(spec.parameters());
        return plugin.withParameters(Map.copyOf(parameters));
    }

    private static String clash(List<Provider> namesakes) {
        Source first = namesakes.get(0).source;
        List<String> origins = namesakes.stream()
                .map(provider -> provider.builtIn ? "kdemode itself" : provider.origin())
                .toList();
        return "the " + first.kind() + " '" + first.name() + "' is provided by " + String.join(" and by ", origins)
                + "; remove or rename all but one";
    }

    private static void addDirectories(String setting, @Nullable String list, List<Path> to, List<String> problems) {
        for (String entry : list == null ? new String[0] : list.split(File.pathSeparator, -1)) {
            // Unlike in PATH, an empty entry is not the working directory: "$UNSET:/x" must not run a stranger's jars.
            if (entry.isBlank()) {
                continue;
            }
            try {
                if (Files.isDirectory(Path.of(entry))) {
                    to.add(Path.of(entry));
                } else {
                    problems.add(setting + " lists " + entry + ", which is not a directory");
                }
            } catch (InvalidPathException e) {
                problems.add(setting + " lists " + entry + ", which is not a path: " + e.getReason());
            }
        }
    }

    private static ClassLoader ownLoader() {
        ClassLoader loader = Plugins.class.getClassLoader();
        return loader == null ? ClassLoader.getSystemClassLoader() : loader;
    }

    private static ClassLoader contextLoader() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return loader == null ? ownLoader() : loader;
    }

    /** A loader with another copy of kdemode, or with none, has no providers that this copy could use. */
    private static boolean seesThisApi(ClassLoader loader) {
        try {
            return Class.forName(Plugin.class.getName(), false, loader) == Plugin.class;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    /** One provider, and where it was found. */
    public static final class Provider {
        private final Source source;
        private final Plugin plugin;
        private final boolean builtIn;

        private Provider(Discovery.Found found) {
            source = found.source();
            plugin = found.plugin();
            builtIn = found.builtIn();
        }

        /** Returns {@code kernel}, {@code sketch}, {@code solver} or {@code recovery}. */
        public String kind() {
            return source.kind().toString();
        }

        /** Returns the provider, with its default parameters. */
        public Plugin plugin() {
            return plugin;
        }

        /** Returns the path of the jar or class directory that holds the provider, or its URL if it is not a file. */
        public String origin() {
            return source.origin();
        }

        /** Tells whether the provider is part of kdemode. */
        public boolean isBuiltIn() {
            return builtIn;
        }

        @Override
        public String toString() {
            return source.toString();
        }
    }
}
