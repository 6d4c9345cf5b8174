package io.kdemode.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** HotSpot ignores a compile command that matches no method, so a rename would silently slow the launchers down. */
class JitOptionsTest {
    private static final Path OPTIONS = Path.of("../kde-cli/src/dist/lib/jit.options");

    @Test
    void everyPatternOfOursNamesAMethod() throws IOException {
        List<String> methods = LayoutTest.compiledClasses().stream()
                .flatMap(type -> type.getMethods().stream())
                .map(method -> method.getOwner().getName() + "::" + method.getName())
                .toList();
        List<String> patterns = Pattern.compile("io\\.kdemode[^,\\s]*")
                .matcher(Files.readString(OPTIONS))
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(patterns).isNotEmpty().allSatisfy(pattern -> {
            Pattern regex = Pattern.compile(Pattern.quote(pattern).replace("*", "\\E.*\\Q"));
            assertThat(methods.stream().filter(regex.asMatchPredicate()))
                    .as(pattern)
                    .isNotEmpty();
        });
    }
}
