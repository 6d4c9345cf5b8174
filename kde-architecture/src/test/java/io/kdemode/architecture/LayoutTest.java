package io.kdemode.architecture;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.kdemode.architecture.cycle.first.First;
import io.kdemode.architecture.cycle.second.Second;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules for the main sources of all modules. */
class LayoutTest {
    private static final Path SOURCES = Path.of("src", "main", "java");

    /**
     * Every package is a slice of its own. The exception is api.spi, which counts as part of api: the two refer to each
     * other in exported signatures, which cannot change.
     */
    private static final SliceAssignment PACKAGES = new SliceAssignment() {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return SliceIdentifier.of(name.equals("io.kdemode.api.spi") ? "io.kdemode.api" : name);
        }

        @Override
        public String getDescription() {
            return "packages";
        }
    };

    private static final ArchRule NO_CYCLES =
            slices().assignedFrom(PACKAGES).should().beFreeOfCycles();

    static JavaClasses compiledClasses() throws IOException {
        return new ClassFileImporter()
                .importPaths(modules().stream()
                        .map(module -> module.resolve("target/classes"))
                        .toList());
    }

    @Test
    void noPackagesDependOnEachOtherInACycle() throws IOException {
        JavaClasses classes = compiledClasses();
        assertThat(classNames())
                .as("every main source has been compiled")
                .isNotEmpty()
                .allMatch(classes::contain);
        NO_CYCLES.check(classes);
    }

    @Test
    void aCycleIsFound() {
        JavaClasses classes = new ClassFileImporter().importClasses(First.class, Second.class);
        assertThatThrownBy(() -> NO_CYCLES.check(classes)).hasMessageContaining("Cycle detected");
    }

    @Test
    void noTwoSourceFilesShareAName() throws IOException {
        assertThat(sharedNames(classNames())).isEmpty();
    }

    @Test
    void aSharedNameIsFound() {
        assertThat(sharedNames(List.of("a.Row", "b.Row", "a.Main", "b.Main", "a.Column")))
                .containsExactly(List.of("a.Row", "b.Row"));
    }

    /** Returns the groups of classes that have the same simple name, other than {@code Main}. */
    private static List<List<String>> sharedNames(List<String> classNames) {
        return classNames.stream()
                .filter(name -> !name.endsWith(".Main"))
                .collect(groupingBy(name -> name.substring(name.lastIndexOf('.') + 1)))
                .values()
                .stream()
                .filter(group -> group.size() > 1)
                .toList();
    }

    private static List<Path> modules() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of(".."))) {
            return entries.filter(entry -> Files.isDirectory(entry.resolve(SOURCES)))
                    .toList();
        }
    }

    /** Returns the qualified name of the class in each main source file. */
    private static List<String> classNames() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path module : modules()) {
            Path root = module.resolve(SOURCES);
            try (Stream<Path> files = Files.walk(root)) {
                files.map(file -> root.relativize(file).toString())
                        .filter(file -> file.endsWith(".java") && !file.endsWith("-info.java"))
                        .forEach(file -> names.add(file.replace(".java", "").replace(File.separatorChar, '.')));
            }
        }
        return names;
    }
}
