package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static io.kdemode.cli.Run.withInput;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LabelFileTest {
    private static final String ROWS = "1,0\n2,1\n0,5\n";

    @TempDir
    Path directory;

    private Path labels(String text) throws IOException {
        return Files.writeString(directory.resolve("labels.txt"), text);
    }

    private static Run score(String rows, Path labels, Object... options) {
        return withInput(
                rows,
                Stream.concat(Stream.of("score", "-", "--bandwidth", 1, "--labels-from", labels), Stream.of(options))
                        .toArray());
    }

    static Stream<Arguments> spellings() {
        return Stream.of(
                Arguments.of("007\n\n\"é, b\" ", "UTF-8"),
                Arguments.of("007\n\n\"é, b\" \n", "UTF-8"),
                Arguments.of("\uFEFF007\r\n\r\n\"é, b\" \r\n", "UTF-8"),
                Arguments.of("\uFEFF007\r\n\r\n\"é, b\" \r\n", "UTF-16LE"),
                Arguments.of("\uFEFF007\n\n\"é, b\" ", "UTF-16BE"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void eachLineIsOneLabelAsItStands(String text, String encoding) throws IOException {
        Path file = Files.writeString(directory.resolve("labels.txt"), text, Charset.forName(encoding));

        assertThat(score(ROWS, file, "--format", "json").json().findValues("label"))
                .extracting(JsonNode::textValue)
                .containsExactly("007", "", "\"é, b\" ");
    }

    @Test
    void droppedRowsHaveLinesToo() throws IOException {
        Run run = score(
                "x,y,name\n1,0,p\nNA,1,q\n0,0,r\n0,5,s\n,,\n2,NA,t\n",
                labels("a\nb\nc\nd\ne\nf\n"),
                "--missing",
                "drop",
                "--metric",
                "cosine",
                "--format",
                "json");

        assertThat(run.json().findValuesAsText("label")).containsExactly("a", "d");
    }

    @Test
    void labelsFromStandardInputNameTheNearestRowsAndStayText() throws IOException {
        Path rows = Files.writeString(directory.resolve("rows.csv"), "1,0\n");

        assertThat(withInput("=1+1\u001b[0m\n", "find", rows, "--labels-from", "-", "--format", "csv")
                        .succeeded()
                        .out())
                .contains("'=1+1")
                .doesNotContain("\u001b");
    }

    @Test
    void mistakesAreRefused() throws IOException {
        score(ROWS, labels("a\nb\n")).refused("has 2 lines", "has 3 data rows");
        score(ROWS, labels("name\na\nb\nc\n")).refused("has 4 lines", "has 3 data rows");
        score(ROWS, labels("")).refused("has 0 lines");
        score(ROWS, directory.resolve("absent")).refused("--labels-from", "no such file");
        score(ROWS, directory).refused("cannot read --labels-from");
        score(ROWS, Files.writeString(directory.resolve("latin.txt"), "é\nb\nc\n", ISO_8859_1))
                .refused("UTF-8");
        kdemode("find", "-", "--labels-from", "-").refused("not both");
    }

    @Test
    void theLabelsAreNotWrittenOver() throws IOException {
        Path file = labels("a\nb\nc\n");

        score(ROWS, file, "--output", file).refused("labels.txt");
        assertThat(file).hasContent("a\nb\nc\n");
    }
}
