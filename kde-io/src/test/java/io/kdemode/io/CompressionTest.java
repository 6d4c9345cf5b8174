package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.gzip;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static io.kdemode.io.Samples.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
    @ParameterizedTest
    @ValueSource(strings = {"pandas.csv.zst", "pandas.csv.xz", "pandas.csv.bz2"})
    void unpacksEveryMember(String name) {
        byte[] once = bytes(name);
        assertThat(sample(name).rows()).isEqualTo(REAL);
        assertThat(piped(
                                ByteBuffer.allocate(2 * once.length)
                                        .put(once)
                                        .put(once)
                                        .array(),
                                with())
                        .rows())
                .hasDimensions(24, 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pandas.csv",
                "pandas.csv.xz",
                "real.fvecs",
                "duckdb.parquet",
                "pandas.xlsx",
                "ann.hdf5",
                "records.json"
            })
    void readsTheOneDataFileInAZip(String name) {
        byte[] archive =
                zip("data/", "", "data/" + name, bytes(name), "README.txt", "1 2", "__MACOSX/data/._" + name, "x");
        assertThat(piped(archive, with()).rows()).isEqualTo(REAL);
    }

    @Test
    void optionsReachTheFileInAZip() {
        assertThat(sample("other.zip").rows()).isEqualTo(new double[][] {{1, 2}, {3, 4}});
        assertThat(piped(zip("a.h5", bytes("ann.hdf5")), with().part("test")).rows())
                .hasDimensions(2, 4);
        assertThat(piped(zip("a", bytes("real.fvecs")), with().format("fvecs")).rows())
                .isEqualTo(REAL);
        byte[] two = zip("a.csv", "1,2\n", "b.xlsx", bytes("pandas.xlsx"));
        assertRefused(() -> piped(two, with()), "a.csv, b.xlsx", "--part");
        assertThat(piped(two, with().part("b.xlsx")).rows()).isEqualTo(REAL);
    }

    @Test
    void namesWhatItDoesNotUnpack() {
        assertRefused(() -> piped(zip("a.zip", zip("a.csv", "1,2\n")), with()), "within a zip");
        assertRefused(() -> piped(gzip(bytes("pandas.csv.xz")), with()), "compressed twice");
        assertRefused(() -> piped(zip("model/data.pkl", "x"), with()), "PyTorch");
        assertThat(text("BZh,y\n1,2\n").names()).containsExactly("BZh", "y");
    }
}
