package io.kdemode.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The entry point of kdemode.jar. It loads the Vector API, which a manifest cannot do, and runs {@link Main}. */
public final class Launcher {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private static final long LARGE = 8 << 20;

    private Launcher() {}

    /** Runs the command. Starts a second JVM if that is needed to apply the JIT options or to load the Vector API. */
    public static void main(String[] args) throws IOException, InterruptedException {
        String classPath = System.getProperty("java.class.path");
        if (shouldRestartWithJitOptions(classPath, args)) {
            List<String> options = new ArrayList<>(optionsIn("jit.options"));
            options.addAll(List.of("-jar", classPath));
            System.exit(runInChild(options, args));
        } else if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()
                || loadVectorModule()
                || ModuleFinder.ofSystem().find(VECTOR_MODULE).isEmpty()) {
            Main.main(args);
        } else {
            System.exit(
                    runInChild(List.of("--add-modules", VECTOR_MODULE, "-cp", classPath, Main.class.getName()), args));
        }
    }

    /**
     * The JIT options apply unless one of the user's options contains a line of jit.conflicts, as in the launch
     * scripts. A run with an agent is not restarted, because the second JVM would get the same option and start the
     * agent again. A run with a /dev/fd argument is not restarted, because the second JVM would not inherit that file
     * descriptor.
     */
    private static boolean shouldRestartWithJitOptions(String classPath, String[] args) throws IOException {
        if (System.getProperty("kdemode.jit") != null
                || !namesLargeInput(args)
                || !System.getProperty("sun.java.command", "").startsWith(classPath + " ")
                || Stream.of(args).anyMatch(arg -> arg.contains("/fd/"))) {
            return false;
        }
        List<String> conflicts = optionsIn("jit.conflicts");
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .noneMatch(option ->
                        option.matches("-(java)?agent.*") || conflicts.stream().anyMatch(option::contains));
    }

    private static List<String> optionsIn(String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(Launcher.class.getResourceAsStream(resource))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("-"))
                    .toList();
        }
    }

    /** Tells whether the arguments name files large enough to justify compiling the vector code. */
    static boolean namesLargeInput(String[] args) {
        long bytes = 0;
        for (String arg : args) {
            bytes += new File(arg).length();
        }
        return bytes >= LARGE;
    }

    /**
     * Adds the module to the running JVM, as the JDK does for its own agents. Unlike {@code --add-modules}, this prints
     * no warning and keeps the archived module graph. The manifest's Add-Exports grants the access.
     */
    private static boolean loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException | LinkageError e) {
            return false;
        }
    }

    private static int runInChild(List<String> launch, String[] args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(launch);
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        // The options in these variables are already among the input arguments.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process child = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Waiting lets the child remove its unfinished files before the prompt returns.
            child.destroy();
            child.onExit().join();
        }));
        return child.waitFor();
    }
}
