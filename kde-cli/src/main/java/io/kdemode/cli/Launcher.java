package io.kdemode.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The entry point of kdemode.jar. It gets the incubating Vector API loaded, which a manifest cannot ask for, and then
 * runs {@link Main}.
 */
public final class Launcher {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Launcher() {}

    /** Runs the command, in a second JVM if this one cannot be given the Vector API. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()
                || loadVectorModule()
                || ModuleFinder.ofSystem().find(VECTOR_MODULE).isEmpty()) {
            Main.main(args);
        } else {
            System.exit(runInChild(args));
        }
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

    private static int runInChild(String[] args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("--add-modules", VECTOR_MODULE));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        // What these hold is already among the input arguments.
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
