package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small synthetic tables whose right answer is known, run as a new user would run them. */
class DefaultAnswersTest {
    private static JsonNode run(String command, String file, Object... options) {
        Stream<Object> start = Stream.of(command, "src/test/resources/answers/" + file, "--format", "json");
        return kdemode(Stream.concat(start, Arrays.stream(options)).toArray()).json();
    }

    private static double[] location(JsonNode result, int rank) {
        JsonNode location = result.get("modes").get(rank).get("location");
        return IntStream.range(0, location.size())
                .mapToDouble(k -> location.get(k).asDouble())
                .toArray();
    }

    @Test
    void theModeOfThreeBlobsIsTheCentreOfOne() {
        JsonNode result = run("find", "three-blobs.csv");
        double[] mode = location(result, 0);
        assertThat(new double[][] {{0, 0}, {10, 0}, {100, 100}})
                .matches(centres ->
                        Arrays.stream(centres).anyMatch(c -> Math.hypot(c[0] - mode[0], c[1] - mode[1]) < 0.4));
        assertThat(result.get("bandwidthRule").asText()).isEqualTo("auto");
    }

    @ParameterizedTest
    @CsvSource({"spike.csv, 3, 0.02", "ratings.csv, 1, 0.001"})
    void aNarrowPeakBeatsABroadOne(String file, double mode, double tolerance) {
        assertThat(location(run("find", file), 0)[0]).isCloseTo(mode, within(tolerance));
    }

    @Test
    void theCommonestSiteIsTheModeWhetherItIsRepeatedOrCounted() {
        JsonNode repeated = run("find", "four-sites.csv", "--top", 4);
        JsonNode counted = run("find", "four-sites-counts.csv", "--weights", "n", "--top", 4);
        assertThat(location(repeated, 0)).containsExactly(new double[2], within(0.001));
        for (int rank = 0; rank < 4; rank++) {
            assertThat(location(counted, rank)).containsExactly(location(repeated, rank), within(1e-6));
        }
        assertThat(counted.get("bandwidth").asDouble())
                .isCloseTo(repeated.get("bandwidth").asDouble(), within(1e-9));
        assertThat(counted.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"three-blobs.csv, 3", "four-sites.csv, 4", "twelve-points.csv, 4", "gps.csv, 4"})
    void separateGroupsAreTheClusters(String file, int clusters) {
        assertThat(run("cluster", file).get("modes")).hasSize(clusters);
    }

    @Test
    void placesMetresWideAndKilometresApartAreAllFound() {
        JsonNode result = run("find", "gps.csv", "--top", 4);
        double[][] places = {{52.52, 13.405}, {52.5, 13.45}, {52.53, 13.42}, {48.137, 11.575}};
        for (int rank = 0; rank < places.length; rank++) {
            assertThat(location(result, rank)).containsExactly(places[rank], within(rank == 0 ? 1e-4 : 3e-4));
        }
    }

    @Test
    void aColumnThatHardlyCountsIsNamedWithItsRemedy() {
        assertThat(run("find", "mixed-units.csv").get("warnings"))
                .extracting(JsonNode::asText)
                .hasSize(2)
                .allSatisfy(warning -> assertThat(warning).contains("'rate'", "--scale standard"));
        JsonNode scaled = run("find", "mixed-units.csv", "--scale", "standard");
        assertThat(location(scaled, 0)[2]).isCloseTo(0.2, within(0.01));
        assertThat(scaled.get("warnings")).isEmpty();
    }

    @Test
    void neverAdvisesBothALargerAndASmallerBandwidth() {
        String counts = "src/test/resources/answers/four-sites-counts.csv";
        assertThat(kdemode("find", counts, "--weights", "n", "--bandwidth", "reference", "--top", 4)
                        .succeeded()
                        .err())
                .doesNotContain("larger");
        assertThat(Run.withInput("0\n10\n20\n", "find", "-", "--bandwidth", 1, "--top", 4)
                        .succeeded()
                        .err())
                .contains("larger bandwidth", "found 3 distinct modes")
                .doesNotContain("smaller");
    }

    @Test
    void theReferenceRuleKeepsItsValue() {
        JsonNode result = kdemode(
                        "score",
                        "../examples/digits.csv",
                        "--label",
                        "digit",
                        "--bandwidth",
                        "reference",
                        "--format",
                        "json")
                .json();
        assertThat(result.get("bandwidth").asDouble()).isCloseTo(15.2316, within(1e-4));
        assertThat(result.get("bandwidthRule").asText()).isEqualTo("reference");
    }

    @Test
    void theHighestModesOfTheDigitsAreDifferentDigits() {
        JsonNode result = kdemode("find", "../examples/digits.csv", "--label", "digit", "--top", 10, "--format", "json")
                .json();
        assertThat(result.get("modes").findValues("nearest").stream()
                        .map(rows -> rows.get(0).get("label").asText())
                        .distinct())
                .hasSizeGreaterThanOrEqualTo(7);
        assertThat(result.get("warnings")).isEmpty();
    }
}
