package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static io.kdemode.cli.Run.withInput;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricOptionsTest {
    private static final String ANSWERS = "src/test/resources/answers/";

    /** Runs a command on a table whose lines are separated by semicolons. */
    private static Run run(String table, String arguments) {
        return withInput(table.replace(';', '\n') + "\n", (Object[]) arguments.split(" "));
    }

    private static JsonNode json(String arguments) {
        return run("", arguments + " --format json").json();
    }

    private static double coordinate(JsonNode result, int column) {
        return result.at("/modes/0/location/" + column).asDouble();
    }

    private static void assertAngle(double angle, double expected, double period, double tolerance) {
        assertThat(Math.IEEEremainder(angle - expected, period)).isCloseTo(0, within(tolerance));
    }

    @Test
    void embeddingsFallIntoTheirTopics() {
        JsonNode result = json("cluster " + ANSWERS + "topics.npy --metric cosine");

        assertThat(result.get("metric").asText()).isEqualTo("cosine");
        assertThat(result.get("modes").findValues("size"))
                .extracting(JsonNode::asInt)
                .containsExactlyInAnyOrder(120, 75, 45, 35, 25);
    }

    @Test
    void theWindComesFromTheNorth() {
        JsonNode result = json("find " + ANSWERS + "wind.csv --period wind_deg=360");

        assertAngle(coordinate(result, 0), 0, 360, 5);
        assertThat(coordinate(result, 0)).isNotNegative().isLessThan(360);
        assertThat(result.get("metric").asText()).isEqualTo("euclidean");
        assertThat(result.get("periods")).hasSize(1);
        assertThat(result.at("/periods/0/column").asInt()).isEqualTo(1);
        assertThat(result.at("/periods/0/period").asDouble()).isEqualTo(360);
        assertThat(result.get("maximumOver").asText()).isEqualTo("the periodic domain");
    }

    @Test
    void aPlaceOnTheDateLineIsWhole() {
        assertThat(kdemode("find", ANSWERS + "dateline.csv", "--bandwidth", 0.05)
                        .succeeded()
                        .err())
                .contains("--metric geographic");

        JsonNode result = json("find " + ANSWERS + "dateline.csv --metric geographic");
        assertThat(coordinate(result, 0)).isCloseTo(-17, within(0.02));
        assertAngle(coordinate(result, 1), 180, 360, 0.02);
    }

    @Test
    void placesAroundAPoleAreOneCluster() {
        String ring = IntStream.range(0, 12).mapToObj(i -> "89.9," + 30 * i).collect(Collectors.joining(";"));
        JsonNode result = run(ring + ";80,0;80,0.1", "cluster - --metric geographic --bandwidth 40 --format json")
                .json();

        assertThat(result.get("modes").findValues("size"))
                .extracting(JsonNode::asInt)
                .containsExactly(12, 2);
        assertThat(coordinate(result, 0)).isCloseTo(90, within(1e-3));
    }

    @Test
    void clockTimesMeetAtMidnight() {
        String times = "load,hour;5,23.5;5,23.75;5,0.25;5,0.5;5,12;5,12.1;5,11.9";
        JsonNode result =
                run(times, "find - --period h*=24 --bandwidth 2 --format json").json();

        assertAngle(coordinate(result, 1), 0, 24, 1e-3);
        assertThat(coordinate(result, 0)).isCloseTo(5, within(1e-6));
        assertThat(run("hour;23.9999999;23.9999999", "find - --period hour=24 --bandwidth 2")
                        .succeeded()
                        .out())
                .contains("period 24 in hour", "hour=0\n");
    }

    @Test
    void eitherRangeOfLongitudesAndEitherOrderOfColumnsGiveTheSamePlace() {
        String options = " --metric geographic --bandwidth 50 --format json";
        JsonNode signed = run("lat,lon;40.7,-74;40.8,-73.9;40.6,-74.2", "find -" + options)
                .json();
        JsonNode other = run("lon,lat;286,40.7;286.1,40.8;285.8,40.6", "find - --columns lat,lon" + options)
                .json();

        assertThat(coordinate(signed, 1)).isBetween(-74.2, -73.9);
        assertThat(coordinate(other, 0)).isCloseTo(coordinate(signed, 0), within(1e-6));
        assertThat(coordinate(other, 1)).isCloseTo(coordinate(signed, 1), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "--metric euclidean, 2 columns; gaussian, all of space",
        "--metric cosine, cosine metric, the unit sphere",
        "--metric geographic, 'geographic metric; gaussian kernel, bandwidth 1 km', the globe",
        "--period 1-=7, period 7 in column 1 and column 2, the periodic domain"
    })
    void theTextNamesTheMetricAndWhatWasProved(String option, String summary, String domain) {
        assertThat(run("1,2;1,2.001", "find - --bandwidth 1 " + option)
                        .succeeded()
                        .out()
                        .replace('\n', ' '))
                .contains(summary, "global maximum over " + domain);
    }

    @Test
    void zeroRowsAreDroppedAndTheOthersKeepTheirNumbers(@TempDir Path directory) throws IOException {
        String table = "x,y;0,0;1,0;NA,1;0,0;0,0;2,0;0,3;0,0";
        Path at = Files.writeString(directory.resolve("at.csv"), "x,y\n0,0\n9,0\n");
        String command = "score - --metric cosine --bandwidth 0.1 --missing drop --format json";

        Run run = run(table, command);
        assertThat(run.json().findValues("row")).extracting(JsonNode::asInt).containsExactly(2, 6, 7);
        assertThat(run.json().findValues("value"))
                .extracting(value -> Math.round(value.asDouble()))
                .containsExactly(2L, 2L, 1L);
        assertThat(run.err()).contains("dropped 4 zero rows");
        assertThat(run(table, command + " --at " + at).json().findValues("row"))
                .extracting(JsonNode::asInt)
                .containsExactly(2);
    }

    @Test
    void anExperimentTakesAMetricAndPeriods() {
        String command = "experiment - --bandwidth 1 --trials 1 --dim 1 --format json ";
        String table = "0.1,1,2;23.9,1,2;12,5,0";

        assertThat(run(table, command + "--metric cosine").json().get("metric").asText())
                .isEqualTo("cosine");
        assertThat(run(table, command + "--period 1=24").json().findValues("mean"))
                .last()
                .matches(mean -> mean.asDouble() > 1.9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,2;0,0;3,4 | --metric cosine | row 2 is zero | --missing drop",
                "0,0;0,0 | --metric cosine --missing drop | every row is zero | cosine",
                "a,b;NA,1;10,20;120,5 | --metric geographic --missing drop | row 3 has the latitude 120 | swapped",
                "lon,lat;13.4,52.5 | --metric geographic | swapped | --columns 'lat,lon'",
                "1,2,3;4,5,7 | --metric geographic | latitude | 3",
                "1;2 | --metric geographic | latitude | 1",
                "1,2;3,4 | --metric geographic --scale standard | scale | geographic",
                "1,2;3,4 | --metric cosine --scale whiten | scale | cosine",
                "1,2;3,4 | --metric manhattan | --metric | manhattan",
                "1,2;3,4 | --period 1=0 | --period 1=0 | positive",
                "1,2;3,4 | --period 1=-24 | --period 1=-24 | positive",
                "1,2;3,4 | --period 1=NaN | --period 1=NaN | not a finite number",
                "1,2;3,4 | --period 360 | COLUMNS=P | '360'",
                "1,2;3,4 | --period 3=24 | --period 3 | out of range",
                "1,2;3,4 | --period 1=24 --period 1-2=12 | column 1 | two different periods",
                "a,b;3,4 | --columns a --period b=24 | --period | no column is named 'b'",
                "1,2;3,4 | --metric cosine --period 1=24 | --period | euclidean"
            })
    void badInputIsRefusedByEveryCommand(String table, String options, String first, String second) {
        for (String command : new String[] {"find", "score", "cluster", "experiment"}) {
            run(table, command + " - " + options).refused(first, second);
        }
    }
}
