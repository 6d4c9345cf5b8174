package io.kdemode.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** HotSpot ignores a compile command that matches no method, so a rename would silently slow the launchers down. */
@Tag("vector-only")
class JitOptionsTest {
    private static final Path OPTIONS = Path.of("../kde-cli/src/dist/lib/jit.options");
    private static final Path CLASSES = Path.of("target/classes");

    @Test
    void everyPatternOfOursNamesAMethod() throws IOException, ClassNotFoundException {
        List<String> methods = methods();
        List<String> patterns = Pattern.compile("io\\.kdemode[^,\\s]*")
                .matcher(Files.readString(OPTIONS))
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(patterns).isNotEmpty().allSatisfy(pattern -> {
            String regex = Pattern.quote(pattern).replace("*", "\\E.*\\Q");
            assertThat(methods.stream().filter(method -> method.matches(regex)))
                    .as(pattern)
                    .isNotEmpty();
        });
    }

    private static List<String> methods() throws IOException, ClassNotFoundException {
        List<String> methods = new ArrayList<>();
        try (Stream<Path> files = Files.walk(CLASSES.resolve("io"))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                String name = CLASSES.relativize(file)
                        .toString()
                        .replace(File.separatorChar, '.')
                        .replace(".class", "");
                for (Method method : Class.forName(name, false, JitOptionsTest.class.getClassLoader())
                        .getDeclaredMethods()) {
                    methods.add(name + "::" + method.getName());
                }
            }
        }
        return methods;
    }
}
