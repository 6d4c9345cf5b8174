package io.kdemode.cli.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When {@code ./kdemode} builds, in a skeleton of a checkout with a stand-in for Maven that copies the real jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final String SOURCE = "kde-api/src/main/java/A.java";

    @TempDir
    Path folder;

    private Path checkout;
    private Path kdemode;
    private Path builds;
    private Child child;

    @BeforeEach
    void layOutACheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        kdemode = Built.copy(Built.ROOT.resolve("kdemode"), checkout.resolve("kdemode"));
        Built.copy(Built.ROOT.resolve("kde-cli/src/dist"), checkout.resolve("kde-cli/src/dist"));
        for (String file : List.of("pom.xml", "kde-api/pom.xml", SOURCE, "kde-spark/src/main/B.java")) {
            write(checkout.resolve(file), "");
        }
        write(checkout.resolve("examples/digits.csv"), "x,digit\n1,a\n2,b\n");
        builds = write(folder.resolve("builds"), "");
        script("tools/mvn", """
                echo "$*" >>"$BUILDS"
                echo "noise from Maven"
                cat >/dev/null
                sleep "${DELAY:-0}"
                [ -z "${BROKEN-}" ] && cp "$JAR" kde-cli/target/kdemode.jar
                """);
        child = user();
    }

    private Child user() {
        return new Child(folder)
                .with("PATH", folder.resolve("tools") + File.pathSeparator + System.getenv("PATH"))
                .with("BUILDS", builds)
                .with("JAR", Built.JAR);
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private void script(String name, String body) throws IOException {
        assertThat(write(folder.resolve(name), "#!/bin/sh\n" + body).toFile().setExecutable(true))
                .isTrue();
    }

    /** Saves starting JVMs where only the builds are counted. */
    private void withoutJava() throws IOException {
        script("jdk/bin/java", "echo ran\n");
        child.with("JAVA_HOME", folder.resolve("jdk"));
    }

    /** Makes all that exists an hour old, so that a change shows even where file times are coarse, and runs. */
    private int buildsAfter(Change change) throws Exception {
        FileTime past = FileTime.from(Instant.now().minusSeconds(3600));
        try (Stream<Path> files = Files.walk(checkout)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, past);
            }
        }
        Files.writeString(builds, "");
        change.make();
        assertThat(child.run(kdemode).succeeded().out()).isEqualTo("ran\n");
        return Files.readAllLines(builds).size();
    }

    @Test
    void buildsOnceAndKeepsTheStreamsForTheCommand() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), kdemode);
        assertThat(child.findsTheMode(link).err()).contains("noise from Maven");
        assertThat(child.findsTheMode("./my checkout/kdemode").err()).isEmpty();
        assertThat(child.run(kdemode, "find", "absent.csv").status()).isEqualTo(2);
        assertThat(checkout.resolve("kde-cli/target/launcher/lib/kdemode.jsa")).isNotEmptyFile();
        assertThat(Files.readAllLines(builds))
                .singleElement()
                .asString()
                .contains("-Dmaven.test.skip=true", "-pl kde-cli -am");
    }

    @Test
    void buildsAgainWhenTheCommandsSourcesChange() throws Exception {
        withoutJava();
        assertThat(buildsAfter(() -> {})).isOne();
        assertThat(buildsAfter(() -> {})).isZero();
        assertThat(buildsAfter(() -> write(checkout.resolve("kde-spark/src/main/B.java"), "new")))
                .isZero();
        assertThat(buildsAfter(() -> write(checkout.resolve("kde-api/src/test/T.java"), "new")))
                .isZero();
        assertThat(buildsAfter(() -> write(checkout.resolve("kde-api/pom.xml"), "new")))
                .isOne();
        assertThat(buildsAfter(() -> write(checkout.resolve(SOURCE), "new"))).isOne();
        assertThat(buildsAfter(() -> Files.delete(checkout.resolve(SOURCE)))).isOne();
        assertThat(buildsAfter(() -> Files.delete(checkout.resolve("kde-cli/target/kdemode.jar"))))
                .isOne();
    }

    @Test
    void aFailedBuildRunsNothingAndBlocksNoLaterOne() throws Exception {
        withoutJava();
        Child.Outcome failed = child.with("BROKEN", "yes").run(kdemode);
        assertThat(failed.status()).isOne();
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("error: the build failed");
        assertThat(child.with("BROKEN", "").run(kdemode).succeeded().out()).isEqualTo("ran\n");
    }

    @Test
    void bothEndsOfAPipeShareOneBuild() throws Exception {
        withoutJava();
        child.with("DELAY", 1)
                .run("sh", "-c", "\"$0\" >first | \"$0\" >second", kdemode)
                .succeeded();
        assertThat(folder.resolve("first")).hasContent("ran");
        assertThat(folder.resolve("second")).hasContent("ran");
        assertThat(Files.readAllLines(builds)).hasSize(1);
    }

    private interface Change {
        void make() throws IOException;
    }
}
