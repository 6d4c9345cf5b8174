package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.SITES;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.files;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kdemode.io.Samples.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"duckdb.parquet", "duckdb-v2.parquet", "polars.parquet", "arrow.parquet"})
    void readsTheFilesOfOtherWriters(String name) {
        Read read = sample(name);
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.labels()).isEqualTo(SITES);
        assertThat(piped(bytes(name), with()).rows()).isEqualTo(REAL);
    }

    @Test
    void aListIsTheCoordinatesAndAnIdBesideItIsNot() {
        assertThat(sample("duckdb-v2.parquet").notes()).contains("(embedding)", "left out: id");
        assertThat(sample("duckdb-v2.parquet", with().label("id")).labels()).startsWith("0", "1");
    }

    @Test
    void tellsNumbersFromWhatIsOnlyStoredAsNumbers() {
        Read read = sample("types.parquet");
        assertThat(read.names()).containsExactly("place.x", "place.y", "u32", "u64");
        assertThat(read.rows()).isEqualTo(new double[][] {{1.5, -2, 4e9, 18e18}});
        assertThat(read.labels())
                .containsExactly(
                        "2024-02-29, 2024-02-29T12:30:01.500, 08:15, true, 123e4567-e89b-12d3-a456-426614174000, ab");
        assertThat(read.notes()).contains("left out: counts", "nested, tags");
    }

    @Test
    void reportsNullsAndRaggedLists() {
        assertRefused(() -> sample("gaps.parquet"), "pair, ragged", "--columns");
        assertRefused(() -> sample("gaps.parquet", only("x")), "row 2, column 'x'", "--missing drop");
        assertRefused(() -> sample("gaps.parquet", only("pair")), "row 2, column 'pair'", "--missing drop");
        assertRefused(() -> sample("gaps.parquet", only("ragged").dropMissing(true)), "row 3", "2 numbers");
        assertThat(sample("gaps.parquet", only("pair").dropMissing(true)).rows())
                .isEqualTo(new double[][] {{1, 2}, {5, 6}});
    }

    private static PointReader.Builder only(String column) {
        return with().columns(List.of(column));
    }

    @Test
    void namesACodecThatIsNotReadAndAFileThatIsCutOff() {
        assertRefused(() -> sample("brotli.parquet"), "BROTLI", "snappy");
        assertRefused(() -> piped(Arrays.copyOf(bytes("duckdb.parquet"), 500), with()), "cut off");
    }

    @Test
    void holdsAPageToItsChecksum() throws IOException {
        Path file = ApacheWriter.write(folder.resolve("f"), "required double x;", 50, (row, i) -> row.add(0, i + 0.5));
        byte[] content = Files.readAllBytes(file);
        content[200] ^= 1;
        assertRefused(() -> piped(content, with()), "checksum");
    }

    @Test
    void takesTheIndexOfPandasForLabels() {
        Path file = ApacheWriter.write(
                folder.resolve("f"),
                "required double x; required int64 id; required int96 seen;",
                1,
                (row, i) -> row.append("x", 0.5)
                        .append("id", 9007199254740993L)
                        .append("seen", new NanoTime(2_440_589, 60_000_000_000L)),
                options -> options.withExtraMetaData(
                        Map.of("pandas", "{\"index_columns\": [\"id\"], \"columns\": [{\"name\": \"x\"}]}")));
        Read read = files(with(), file);
        assertThat(read.names()).containsExactly("x");
        assertThat(read.labels()).containsExactly("9007199254740993, 1970-01-02T00:01");
    }

    @ParameterizedTest
    @ValueSource(strings = {"repeated double v;", "required group v (LIST) { repeated double array; }"})
    void readsTheOlderSpellingsOfAList(String field) {
        Path file = ApacheWriter.write(folder.resolve("f"), field, 12, (row, i) -> {
            Group list = field.startsWith("repeated") ? row : row.addGroup(0);
            Arrays.stream(REAL[i]).forEach(x -> list.add(0, x));
        });
        assertThat(files(only("v"), file).rows()).isEqualTo(REAL);
    }

    @Test
    void readsTheDenseAndSparseVectorsOfSparkMl() {
        String fields = """
                optional group features { required int32 type (INTEGER(8,true)); optional int32 size;
                optional group indices (LIST) { repeated group list { required int32 element; } }
                optional group values (LIST) { repeated group list { required double element; } } }""";
        Path file = ApacheWriter.write(folder.resolve("f"), fields, 3, (row, i) -> {
            Group vector = row.addGroup(0).append("type", i == 1 ? 1 : 0);
            Group values = vector.addGroup("values");
            if (i == 1) {
                List.of(1.0, 2.0, 3.0).forEach(x -> values.addGroup(0).add(0, x));
                return;
            }
            Group indices = vector.append("size", 3).addGroup("indices");
            if (i == 0) {
                indices.addGroup(0).add(0, 2);
                values.addGroup(0).add(0, 7.0);
            }
        });
        assertThat(files(with(), file).rows()).isEqualTo(new double[][] {{0, 0, 7}, {1, 2, 3}, {0, 0, 0}});
    }

    @Test
    void readsAFolderOfPartsInTheirOrder() throws IOException {
        Files.createFile(folder.resolve("_SUCCESS"));
        Files.writeString(folder.resolve(".part-0.parquet.crc"), "crc");
        Files.writeString(folder.resolve("README.md"), "about");
        Path inner = Files.createDirectory(folder.resolve("year=2024"));
        part(folder.resolve("part-0.parquet"), 0, 0);
        part(folder.resolve("part-2.parquet"), 0, 3);
        part(folder.resolve("part-10.parquet"), 3, 8);
        part(inner.resolve("part-0.parquet"), 8, 12);
        Read read = files(with(), folder);
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.notes()).contains("4 parts", "folders' names", "not read: README.md");

        Files.createDirectory(folder.resolve("_delta_log"));
        assertRefused(() -> files(with(), folder), "Delta");
    }

    private static void part(Path file, int from, int to) {
        ApacheWriter.write(
                file,
                "repeated double v;",
                to - from,
                (row, i) -> Arrays.stream(REAL[from + i]).forEach(x -> row.add(0, x)));
    }

    @Test
    void findsAPandasIndexOfAnyName() {
        assertThat(sample("index-accent.parquet").rows()[0]).hasSize(2);
        assertThat(sample("index-accent.parquet").notes()).contains("labels from année");
    }

    @Test
    void readsSnappyCopiesFromBeyond64KiB() {
        double[][] rows = sample("go-snappy.parquet").rows();
        assertThat(rows.length).isEqualTo(30_000);
        assertThat(Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum()).isCloseTo(15045861.14, within(0.01));
    }

    @Test
    void readsTextThatIsStoredAsPlainBytes() {
        assertThat(sample("blob.parquet", with().label("name")).labels()).containsExactly("n0", "n1", "n2", "n3");
        assertThat(sample("blob.parquet").labels()).startsWith("n0");
    }

    @Test
    void tellsPrintedListsAndBinaryDataFromText(@TempDir Path directory) {
        Path file = ApacheWriter.write(
                directory.resolve("strings.parquet"),
                "required int32 id; required binary v (STRING); required binary image;",
                2,
                (row, i) -> row.append("id", i).append("v", "[0.5, " + i + "]").append("image", "\u0001PNG"));
        Read read = files(with(), file);
        assertThat(read.rows()).isEqualTo(new double[][] {{0.5, 0}, {0.5, 1}});
        assertThat(read.notes()).contains("left out: id, image");
    }
}
