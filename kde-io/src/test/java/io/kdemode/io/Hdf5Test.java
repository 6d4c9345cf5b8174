package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.WHOLE;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.gzip;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hdf5Test {
    private static final List<String> VERSIONS = List.of("variants-old.h5", "variants-new.h5");

    @Test
    void takesTheTrainingSetOfAnnBenchmarks() {
        assertThat(sample("ann.hdf5").rows()).isEqualTo(REAL);
        assertThat(sample("ann.hdf5").notes()).contains("data set 'train'", "--part");
        assertThat(sample("ann.hdf5", with().part("/test")).rows()).hasDimensions(2, 4);
    }

    @Test
    void findsTheOnlyTableBehindAUserBlock() {
        assertThat(piped(gzip(bytes("layouts.h5")), with()).rows()).isEqualTo(REAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "real/f2",
                "real/>f4",
                "real/>f8",
                "whole/u1",
                "whole/i2",
                "whole/>u4",
                "whole/i8",
                "real/single",
                "real/lzf",
                "real/zstd",
                "real/larger",
                "real/rows",
                "real/columns",
                "real/both",
                "real/cube",
                "real/compact"
            })
    void readsEveryTypeLayoutAndIndex(String part) {
        for (String file : VERSIONS) {
            assertThat(sample(file, with().part(part)).rows())
                    .as(file)
                    .isEqualTo(part.startsWith("real") ? REAL : WHOLE);
        }
    }

    @Test
    void honoursAFilterThatOneChunkSkipped() {
        assertThat(sample("variants-old.h5", with().part("skipped")).rows()).isEqualTo(new double[][] {{1.5}, {2.5}});
    }

    @ParameterizedTest
    @CsvSource({
        "link,never opened",
        "soft,soft link",
        "outside,other files",
        "virtual,virtual",
        "unwritten,never written",
        "records,plain integers",
        "scaled,filter 6",
        "none,its data sets are"
    })
    void namesWhatItDoesNotRead(String part, String cause) {
        for (String file : VERSIONS) {
            assertRefused(() -> sample(file, with().part(part)), cause);
        }
    }

    @Test
    void asksWhichOfSeveral() {
        assertRefused(() -> sample("variants-new.h5"), "several data sets", "--part");
    }

    @Test
    void refusesTheOneIndexThatTheLibraryCannotList() {
        assertThat(sample("variants-old.h5", with().part("real/gaps")).rows()).isEqualTo(REAL);
        assertRefused(() -> sample("variants-new.h5", with().part("real/gaps")), "may grow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "fixed", "extensible", "tree"})
    void readsTheFilteredChunksOfVersionTwo(String index) {
        assertThat(sample("format-two.h5", with().part(index)).rows()).isEqualTo(REAL);
    }
}
