package io.kdemode.cli.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** What the build has made by the time that the integration tests run. */
final class Built {
    static final String VERSION = System.getProperty("project.version");
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();
    static final Path TARGET = ROOT.resolve("kde-cli/target");
    static final Path JAR = TARGET.resolve("kdemode.jar");
    static final Path DIGITS = ROOT.resolve("examples/digits.csv");

    /** The invoker plugin has built copies of the two examples, each as a project of its own. */
    static final Path PLUGIN = TARGET.resolve("it/plugin/target/example-plugin.jar");

    static final Path CONSUMER = TARGET.resolve("it/consumer/target/example-consumer.jar");

    private Built() {}

    /** Copies a file or a whole directory, without build output, and returns the copy. */
    static Path copy(Path source, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
        if (Files.isDirectory(source)) {
            try (Stream<Path> children = Files.list(source)) {
                for (Path child :
                        children.filter(path -> !path.endsWith("target")).toList()) {
                    copy(child, target.resolve(child.getFileName()));
                }
            }
        }
        return target;
    }
}
