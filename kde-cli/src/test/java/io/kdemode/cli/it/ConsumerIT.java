package io.kdemode.cli.it;

import static io.kdemode.cli.it.Child.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example program, whose one dependency is kde-report. */
class ConsumerIT {
    private static final String MAIN = "org.example.consumer.Main";
    private static final String MODULE = "org.example.consumer/" + MAIN;
    private static final Path LIBRARIES = Built.CONSUMER.resolveSibling("lib");
    private static final String MODULE_PATH = Built.CONSUMER + File.pathSeparator + LIBRARIES;
    private static final String CLASS_PATH = MODULE_PATH + File.separator + "*";

    /** The JVM prints this itself whenever it starts with the module, and has no switch against it. */
    private static final String INCUBATOR = "WARNING: Using incubator modules: jdk.incubator.vector";

    @TempDir
    Path folder;

    private Child.Outcome findsTheMode(String backEnd, Object... options) throws Exception {
        Child.Outcome outcome = new Child(folder).run(JAVA, List.of(options)).succeeded();
        assertThat(outcome.out()).contains("Mode 1: value 49.", "first coordinate 3.0", "back end " + backEnd);
        assertThat(folder.resolve("mode.svg")).content().contains(">The mode<");
        return outcome;
    }

    @Test
    void theModulePathNeedsNoFlag() throws Exception {
        assertThat(findsTheMode("vector-", "-p", MODULE_PATH, "-m", MODULE)
                        .err()
                        .lines())
                .isSubsetOf(INCUBATOR);
    }

    @Test
    void aPluginOnTheModulePathIsFound() throws Exception {
        String path = MODULE_PATH + File.pathSeparator + Built.PLUGIN;
        assertThat(findsTheMode("vector-", "-p", path, "-m", MODULE, "matern").out())
                .contains("matern kernel");
    }

    @Test
    void theClassPathWithTheFlagIsVectorised() throws Exception {
        Child.Outcome outcome = findsTheMode("vector-", "--add-modules=jdk.incubator.vector", "-cp", CLASS_PATH, MAIN);
        assertThat(outcome.err().lines()).isSubsetOf(INCUBATOR);
    }

    @Test
    void theClassPathWithoutItIsScalarAndWarnsOnce() throws Exception {
        assertThat(findsTheMode("scalar", "-Duser.language=en", "-cp", CLASS_PATH, MAIN)
                        .err())
                .containsOnlyOnce("WARNING")
                .containsOnlyOnce("--add-modules jdk.incubator.vector");
    }
}
