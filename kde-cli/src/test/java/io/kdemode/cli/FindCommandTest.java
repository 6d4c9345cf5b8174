package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static io.kdemode.cli.Run.withInput;
import static io.kdemode.cli.Samples.CLUMPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindCommandTest {
    @TempDir
    Path directory;

    @Test
    void jsonHoldsThePromisedKeysAndTheRightMode() {
        JsonNode json = withInput(CLUMPS, "find", "-", "--bandwidth", 1, "--top", 2, "--seed", 7, "--format", "json")
                .json();

        assertThat(json.fieldNames())
                .toIterable()
                .contains("n", "d", "kernel", "bandwidth", "seed", "modes", "upperBound", "proof", "run");
        assertThat(json.get("run").fieldNames())
                .toIterable()
                .contains("sketch", "dim", "solver", "recovery", "backend", "seconds");
        assertThat(json.get("n").asInt()).isEqualTo(6);
        assertThat(json.get("seed").asInt()).isEqualTo(7);
        assertThat(json.get("columns")).hasToString("[\"x\",\"y\"]");
        assertThat(json.at("/run/backend").asText()).startsWith(System.getProperty("expected.backend", ""));
        assertThat(json.at("/modes/0/value").asDouble()).isCloseTo(Samples.HIGHER, within(1e-9));
        assertThat(json.at("/modes/0/logDensity").asDouble())
                .isCloseTo(Math.log(Samples.HIGHER / 6 / Math.PI), within(1e-9));
        assertThat(json.at("/modes/1/location/1").asDouble()).isCloseTo(10, within(1e-4));
        assertThat(json.at("/modes/1/nearest/2/row").asInt()).isIn(1, 3);
        assertThat(json.get("upperBound").asDouble()).isBetween(Samples.HIGHER, Samples.HIGHER / 0.99);
    }

    @Test
    void kernelWithoutAnIntegralHasNoLogDensity() {
        JsonNode json = withInput(CLUMPS, "find", "-", "--kernel", "cauchy", "--format", "json")
                .json();

        assertThat(json.at("/modes/0/logDensity").isNull()).isTrue();
    }

    @Test
    void textNamesColumnsAndLabelsAndSaysWhatWasProved() {
        Run run = withInput(CLUMPS, "find", "-", "--bandwidth", 1, "--top", 5).succeeded();

        assertThat(run.out())
                .contains("6 rows, 2 columns", "Mode 1: value 3.9602", "x=0  y=0", "x=10  y=10", "label e")
                .containsPattern("at least [\\d.]+% of the global maximum");
        assertThat(run.err()).contains("note: found 2 distinct modes of the 5");
    }

    @Test
    void scaledLocationsOnAnOffsetKeepTheDigitsThatTellThemApart() {
        String places = "lat,lon\n" + "40.712811,-74.006022\n".repeat(3) + "40.712833,-74.006044\n".repeat(2);

        Run run = withInput(places, "find", "-", "--scale", "standard", "--bandwidth", 0.1, "--top", 2);

        assertThat(run.succeeded().out()).contains("lat=40.712811  lon=-74.006022", "lat=40.712833  lon=-74.006044");
    }

    @Test
    void warningOfADominantColumnNamesTheOptions() {
        Run run = withInput("mass,age\n1000,1\n3000,2\n3500,4\n", "find", "-").succeeded();

        assertThat(run.err()).contains("'mass'", "--scale standard", "--scale robust");
    }

    @Test
    void shortRowUnderTwoNamesIsNotBlamedOnDecimalCommas() {
        Run named = withInput("a,b\n1,2\n3\n2,2\n", "find", "-");

        named.refused("row 2", "1 column");
        assertThat(named.err()).doesNotContain("--decimal");
        withInput("1,2\n3\n2,2\n", "find", "-").refused("--decimal ,");
    }

    @Test
    void boxIsRefusedForItsLackOfSlope() {
        withInput(CLUMPS, "find", "-", "--kernel", "box", "--solver", "branch-and-bound")
                .refused("no slope");
    }

    @ParameterizedTest
    @ValueSource(strings = {"modes.xlsx", "modes.csv.gz", "modes.PNG", "modes.tsv"})
    void outputNamedForAnotherFormatIsRefusedUnlessAFormatIsGiven(String name) {
        Path file = directory.resolve(name);

        withInput(CLUMPS, "find", "-", "--output", file).refused(name, "--format");
        assertThat(file).doesNotExist();

        withInput(CLUMPS, "find", "-", "--output", file, "--format", "csv").succeeded();
        assertThat(file).content().startsWith("mode,value");
    }

    @Test
    void textStaysShortInManyDimensions() {
        String out =
                withInput(Samples.mixture(30, 784), "find", "-").succeeded().out();

        assertThat(out.lines()).hasSizeLessThan(20).allMatch(line -> line.length() <= 80);
        assertThat(out).contains("784 columns", "(auto)", "every coordinate");
    }

    @Test
    void textDrawsAModeThatIsAnImage() throws IOException {
        Path images = Files.write(directory.resolve("images-idx3-ubyte"), Samples.images(20, 28));

        assertThat(kdemode("find", images).succeeded().out()).contains("|" + "@".repeat(14) + " ".repeat(14) + "|");
        assertThat(kdemode("find", images, "--image-shape", "none").succeeded().out())
                .doesNotContain("@");
    }

    @Test
    void textTellsModesApartOnALargeOffset() {
        String rows = "1000000000.25\n1000000000.25\n1000000001.5\n";

        assertThat(withInput(rows, "find", "-", "--bandwidth", 0.1, "--top", 2)
                        .succeeded()
                        .out())
                .contains("1000000000.25", "1000000001.5");
    }

    @Test
    void csvIsTheSameOnAnyThreadsAndInAnyLocale() {
        Object[] args = {"find", Samples.DIGITS, "--label", "digit", "--format", "csv", "--threads", 1};
        String expected = kdemode(args).succeeded().out();
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            args[args.length - 1] = 3;
            assertThat(kdemode(args).succeeded().out()).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(expected.lines()).hasSize(2).allMatch(line -> line.split(",", -1).length == 9 + 64 + 2);
    }

    @Test
    void rowsKeepTheirNumbersWhenOthersAreDropped() {
        String table = "x,y\nNA,1\n1,?\n5,5\n";

        withInput(table, "find", "-").refused("--missing drop");
        JsonNode json = withInput(table, "find", "-", "--missing", "drop", "--format", "json")
                .json();
        assertThat(json.at("/modes/0/nearest/0/row").asInt()).isEqualTo(3);
    }

    @Test
    void readingOptionsReachTheReader() {
        String table = "1|2|3|4\n0,5|7|1|9\n8,5|7|5|9\n";
        JsonNode json = withInput(
                        table,
                        "find",
                        "-",
                        "--header",
                        "yes",
                        "--delimiter",
                        "|",
                        "--decimal",
                        ",",
                        "--encoding",
                        "utf-8",
                        "--input-format",
                        "csv",
                        "--columns",
                        "1-2",
                        "--exclude",
                        2,
                        "--weights",
                        3,
                        "--label",
                        4,
                        "--bandwidth",
                        1,
                        "--format",
                        "json")
                .json();

        assertThat(json.at("/modes/0/location")).hasSize(1);
        assertThat(json.at("/modes/0/location/0").asDouble()).isCloseTo(8.5, within(1e-6));
        assertThat(json.at("/modes/0/value").asDouble()).isCloseTo(5, within(1e-9));
        assertThat(json.at("/modes/0/nearest/0/label").asText()).isEqualTo("9");
    }

    @Test
    void methodOptionsReachTheEngine() {
        JsonNode json = withInput(
                        Samples.mixture(60, 20),
                        "find",
                        "-",
                        "--sketch",
                        "sparse",
                        "--dim",
                        8,
                        "--recovery",
                        "kirszbraun",
                        "--scale",
                        "standard",
                        "--nearest",
                        5,
                        "--format",
                        "json")
                .json();

        assertThat(json.at("/run/sketch").asText()).startsWith("sparse");
        assertThat(json.at("/run/dim").asInt()).isEqualTo(8);
        assertThat(json.at("/run/recovery").asText()).startsWith("kirszbraun");
        assertThat(json.get("scale").asText()).isEqualTo("standard");
        assertThat(json.at("/modes/0/nearest")).hasSize(5);
    }

    @Test
    void quietHidesNotesButNotWarnings() {
        Run run = withInput(CLUMPS, "find", "-", "--bandwidth", 1e-6, "--quiet").succeeded();

        assertThat(run.err()).contains("warning: ").doesNotContain("note: ");
        assertThat(withInput(CLUMPS, "find", "-").err()).contains("note: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "csv"})
    void labelsCannotDriveTheTerminal(String format) {
        Run run = withInput("x,n\u001b[2Jame\n1,a\u001b[31m\u009b\n", "find", "-", "--format", format)
                .succeeded();

        assertThat(run.out() + run.err()).doesNotContain("\u001b", "\u009b").containsIgnoringCase("a\\u001b[31m");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,2;NaN,3|NaN", "1,2;Infinity,3|row 2", "1,2;3,4;5|row 3", "''|empty"})
    void badRowsAreRefused(String rows, String cause) {
        withInput(rows.replace(';', '\n'), "find", "-").refused(cause);
    }

    @Test
    void cutOffAndMissingFilesAreRefused() throws IOException {
        Path cut = Files.write(directory.resolve("cut-idx3-ubyte"), Arrays.copyOf(Samples.images(4, 8), 100));

        kdemode("find", cut).refused("cut-idx3-ubyte");
        kdemode("find", directory.resolve("absent.csv")).refused("absent.csv");
    }

    /** The file does not exist, so these also show that options are checked before any reading. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --bandwidth 0       | bandwidth must be positive
            --bandwidth -1      | bandwidth must be positive
            --bandwidth NaN     | positive number or auto
            --bandwidth 0,5     | with a point
            --kernel gauss      | choose from
            --top 0             | at least 1
            --top 1.5           | whole number
            --epsilon 1         | below 1
            --time-limit 0      | time limit
            --threads 0         | threads
            --scale zscore      | none, standard, robust or whiten
            --format xml        | text, json or csv
            --missing skip      | error or drop
            --bandwith 1        | did you mean --bandwidth
            --plot modes.gif    | .png or .svg
            --image-shape 8     | HxW
            --output no/such.js | does not exist
            """)
    void badOptionsAreRefused(String option, String cause) {
        kdemode((Object[]) ("find absent.csv " + option).split(" ")).refused(cause);
    }

    @Test
    void outputGoesToAFileInTheFormatOfItsName() throws IOException {
        Path output = directory.resolve("modes.json");

        assertThat(withInput(CLUMPS, "find", "-", "-o", output).succeeded().out())
                .isEmpty();
        assertThat(Files.readString(output)).startsWith("{").contains("\"modes\"");
    }

    @Test
    void noResultIsWrittenOverAnInputOrAnotherResult() throws IOException {
        Path table = Files.writeString(directory.resolve("table.svg"), CLUMPS);
        Path both = directory.resolve("both.svg");

        kdemode("find", table, "--output", table).refused("is an input");
        kdemode("find", table, "--plot", table).refused("is an input");
        kdemode("find", table, "--output", both, "--format", "json", "--plot", both)
                .refused("two different results");
        assertThat(table).hasContent(CLUMPS);
    }
}
