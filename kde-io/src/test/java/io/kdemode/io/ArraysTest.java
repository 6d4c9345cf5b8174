package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.WHOLE;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.files;
import static io.kdemode.io.Samples.grid;
import static io.kdemode.io.Samples.gzip;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.io.Samples.Read;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f2", "f4", "f8", "f16", "c8", "c16", "c32"})
    void readsEveryNumericTypeInBothByteOrders(String code) {
        double[][] expected = code.startsWith("u") ? WHOLE : code.startsWith("i") ? grid(x -> x - 5) : REAL;
        assertThat(sample("types.npz", with().part(code + "-le")).rows()).isEqualTo(expected);
        assertThat(sample("types.npz", with().part(code + "-be")).rows()).isEqualTo(expected);
    }

    @Test
    void readsTruthValuesAsZeroAndOne() {
        assertThat(sample("types.npz", with().part("b1")).rows()).isEqualTo(grid(x -> x > 5 ? 1 : 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "version1.npy",
                "version2.npy",
                "version3.npy",
                "fortran.npy",
                "cube.npy",
                "fortran-cube.npy",
                "xy.npz",
                "real.idx"
            })
    void readsAFileAPipeAndGzipAlike(String name) {
        assertThat(sample(name).rows()).isEqualTo(REAL);
        assertThat(piped(bytes(name), with()).rows()).isEqualTo(REAL);
        assertThat(piped(gzip(bytes(name)), with()).rows()).isEqualTo(REAL);
    }

    @Test
    void readsTheVecsFormats() {
        assertThat(sample("real.fvecs").rows()).isEqualTo(REAL);
        assertThat(sample("whole.ivecs").rows()).isEqualTo(WHOLE);
        assertThat(sample("whole.bvecs").rows()).isEqualTo(WHOLE);
        assertThat(piped(bytes("real.fvecs"), with().format("fvecs")).rows()).isEqualTo(REAL);
        assertRefused(() -> piped(bytes("real.fvecs"), with()), "--input-format");
        assertRefused(() -> sample("whole.bvecs", with().format("fvecs")), "row");
    }

    @Test
    void keepsTheShapeOfARow() {
        Read images = sample("images-idx3-ubyte.gz");
        assertThat(images.rows()).isEqualTo(WHOLE);
        assertThat(images.shape()).containsExactly(2, 2);
        assertThat(sample("fortran-cube.npy").shape()).containsExactly(2, 2);
        assertThat(sample("line.npy").rows())
                .isEqualTo(sample("cube.npy", with().label("2-4")).rows())
                .hasDimensions(12, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pickle.npy|pickled",
                "strings.npy|not numeric",
                "records.npy|records",
                "types.npz|--part",
                "gaps.npy|row 2, column 2",
                "absent.npy|no such file"
            })
    void refusesWithTheFileAndTheCause(String name, String cause) {
        assertRefused(() -> sample(name), name, cause);
    }

    @Test
    void dropsRowsWithGapsOnRequestAndRemembersWhereTheRestStood() {
        try (PointTable table = with().dropMissing(true).build().read(Samples.path("gaps.npy"))) {
            assertThat(table.droppedRows()).isEqualTo(4);
            assertThat(table.points().size()).isEqualTo(8);
            for (int i = 0; i < 8; i++) {
                assertThat(table.points().row(i)).isEqualTo(REAL[(int) table.sourceRow(i)]);
            }
        }
    }

    @Test
    void refusesAHeaderThatClaimsTooMuchWithoutAllocatingIt() {
        byte[] liar = new String(bytes("version1.npy"), ISO_8859_1)
                .replace("(12, 4), }" + " ".repeat(14), "(2000000000, 4000000), }")
                .getBytes(ISO_8859_1);
        assertRefused(() -> piped(liar, with()), "limit");
        assertRefused(
                () -> piped(new byte[] {0, 0, 8, 2, 127, 0, 0, 0, 0, 0, 0, 9, 1}, with()), "cut off", "but 1 follow");
    }

    @Test
    void refusesArraysSavedOneAfterAnother(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream twice = new ByteArrayOutputStream();
        twice.write(bytes("version1.npy"));
        twice.write(bytes("version1.npy"));
        Path file = Files.write(folder.resolve("twice.npy"), twice.toByteArray());
        assertRefused(() -> files(with(), file), "goes on after");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 300})
    void readsBackWhatItWrites(int d) throws IOException {
        Random random = new Random(d);
        double[][] doubles = new double[9][d];
        float[][] floats = new float[9][d];
        for (int i = 0; i < 9; i++) {
            Arrays.setAll(doubles[i], k -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
            for (int k = 0; k < d; k++) {
                floats[i][k] = (float) doubles[i][k];
            }
        }
        for (PointSet points : new PointSet[] {PointSet.of(doubles), PointSet.of(floats)}) {
            double[][] expected = new double[9][];
            Arrays.setAll(expected, points::row);
            ByteArrayOutputStream csv = new ByteArrayOutputStream();
            ByteArrayOutputStream npy = new ByteArrayOutputStream();
            PointWriter.csv(points, csv);
            PointWriter.npy(points, npy);
            assertThat(piped(csv.toByteArray(), with()).rows()).isEqualTo(expected);
            assertThat(piped(npy.toByteArray(), with()).rows()).isEqualTo(expected);
        }
    }

    @Test
    void writesTheBytesThatNumPyDoes() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (PointTable table = with().build().read(Samples.path("version1.npy"))) {
            PointWriter.npy(table.points(), out);
        }
        assertThat(out.toByteArray()).isEqualTo(bytes("version1.npy"));
    }

    @Test
    void saysHowAnArrayWasFlattened() {
        Read read = sample("photo.npy");
        assertThat(read.rows()).hasDimensions(20, 90);
        assertThat(read.notes()).contains("20 x 30 x 3", "20 rows of 90 columns", "reshape(-1, 3)");
        assertThat(sample("fortran.npy").notes()).isEmpty();
    }
}
