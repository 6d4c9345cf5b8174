package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.SITES;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrowTest {
    @ParameterizedTest
    @ValueSource(strings = {"polars-lz4.arrow", "polars-zstd.arrows", "batches.feather", "batches.arrows"})
    void readsFilesAndStreams(String name) {
        Read read = piped(bytes(name), with());
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.labels()).isEqualTo(SITES);
    }

    @Test
    void tellsNumbersFromTextAndLeavesOutTheRest() {
        assertRefused(() -> sample("types.arrow"), "row 2, column 'place.x'", "--missing drop");
        Read read = sample("types.arrow", with().dropMissing(true));
        assertThat(read.names()).containsExactly("place.x", "place.y", "big", "price");
        assertThat(read.rows()).isEqualTo(new double[][] {{1.5, -2, 18e18, 12.5}});
        assertThat(read.labels()).containsExactly("2020, 2024-02-29, 2024-02-29T12:30:01.500, true, short");
        assertThat(read.notes()).contains("left out: nothing, nested, image");
    }

    @Test
    void readsShortAndLongStrings() {
        assertThat(sample("polars-names.arrow").labels()).containsExactly("short", "longer than twelve bytes");
        assertThat(sample("types.arrow", with().columns(List.of("big")).label("name"))
                        .labels())
                .containsExactly("short", "longer than twelve bytes");
    }

    @Test
    void saysThatAStreamLacksItsEnd() {
        byte[] stream = bytes("batches.arrows");
        assertThat(piped(Arrays.copyOf(stream, stream.length - 8), with()).notes())
                .contains("may be cut off");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pyarrow.feather", "pyarrow-legacy.arrows"})
    void findsPrintedListsBelowABatchOfNulls(String name) {
        assertRefused(() -> sample(name), "row 1, column 'v'");
        assertThat(sample(name, with().dropMissing(true)).rows()).isEqualTo(REAL);
    }
}
