package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.files;
import static io.kdemode.io.Samples.path;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
    private static final String DRAWS = "lp__,who,mu,b[1],b[2],n\n-7,a,1,2,3,4\n-8,b,5,6,7,0\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "n,mu|n mu",
                "b*|b[1] b[2]",
                "b[?]|b[1] b[2]",
                "b[2]|b[2]",
                "3|mu",
                "3-4|mu b[1]",
                "5-|b[2] n",
                "*|mu b[1] b[2] n",
                "lp__, mu|lp__ mu"
            })
    void choosesByNameGlobNumberAndRange(String choice, String names) {
        assertThat(text(DRAWS, with().columns(List.of(choice))).names()).containsExactly(names.split(" "));
    }

    @Test
    void givesEachColumnOnePartAndSaysSo() {
        Read read = text(DRAWS, with().exclude(List.of("b[2]")).label("who,mu").weights("n"));
        assertThat(read.rows()).isEqualTo(new double[][] {{2}, {6}});
        assertThat(read.labels()).containsExactly("a, 1", "b, 5");
        assertThat(read.weights()).containsExactly(4, 0);
        assertThat(read.notes())
                .isEqualTo("using 1 column (b[1]); labels from who, mu; weights from n; left out: lp__, b[2]");
    }

    @Test
    void refusesChoicesThatDoNotFit() {
        assertRefused(() -> text(DRAWS, with().label("nu")), "--label", "'nu'", "lp__, who, mu");
        assertRefused(() -> text(DRAWS, with().columns(List.of("3-9"))), "from 1 to 6");
        assertRefused(() -> text(DRAWS, with().columns(List.of("who"))), "row 1", "'a'");
        assertRefused(() -> text(DRAWS, with().exclude(List.of("*"))), "no column of numbers");
        assertRefused(() -> text(DRAWS, with().weights("b*")), "one column");
        assertRefused(() -> text(DRAWS, with().weights("lp__")), "-7 is negative");
        assertRefused(() -> text("x,x\n1,2\n", with().label("x")), "2 columns are named");
    }

    @Test
    void aGapMattersOnlyInAColumnThatIsUsed() {
        String gaps = "x,y,w\n1,NA,1\n2,3,?\n4,5,6\n";
        assertThat(text(gaps, with().columns(List.of("x"))).rows()).hasDimensions(3, 1);
        Read read = text(gaps, with().weights("w").dropMissing(true));
        assertThat(read.rows()).isEqualTo(new double[][] {{4, 5}});
        assertThat(read.notes()).contains("dropped 2 of 3 rows for values missing in y, w");
        assertRefused(() -> text("x,y\n1,?\n?,2\n", with().dropMissing(true)), "no rows are left");
    }

    @Test
    void joinsFilesOfAnyFormat() {
        double[][] rows = files(
                        with(), path("pandas.csv"), path("duckdb.parquet"), path("fortran.npy"), path("pandas.xlsx"))
                .rows();
        assertThat(rows).hasDimensions(48, 4);
        for (int from = 0; from < 48; from += 12) {
            assertThat(Arrays.copyOfRange(rows, from, from + 12)).isEqualTo(REAL);
        }
    }

    @Test
    void matchesTheColumnsOfLaterFilesByName() throws IOException {
        Path first = file("x,y\n1,2\n");
        Path swapped = file("y;x\n4,5;3\n");
        Path fewer = file("x,z\n1,2\n");
        Path more = file("x,y,z\n1,2,3\n");
        Path bare = file("7,8,9\n");
        assertThat(files(with(), first, swapped).rows()).isEqualTo(new double[][] {{1, 2}, {3, 4.5}});
        assertRefused(() -> files(with(), first, fewer), "lacks column 'y'");
        assertRefused(() -> files(with(), first, more), "'z'");
        assertRefused(() -> files(with(), first, bare), "3 coordinates");
    }

    @Test
    void oneOfSeveralFilesMayBeJustAHeader() throws IOException {
        Path header = file("x,y\n");
        Read read = files(with(), header, file("x,y\n1,2\n"), header);
        assertThat(read.rows()).isEqualTo(new double[][] {{1, 2}});
        assertThat(read.names()).containsExactly("x", "y");
        assertThat(read.notes()).contains(header + ": it has no rows");
        assertRefused(() -> files(with(), header, header), "no rows");
    }

    @Test
    void readsOtherPointsWithTheSameCoordinates() throws IOException {
        PointReader reader = with().label("id").weights("w").build();
        try (PointTable table = reader.read(file("id,x,y,w\n7,1,2,3\n"))) {
            for (String places : List.of("y,z,x\n6,0,5\n", "5,6\n", "1,5,6,1\n")) {
                assertThat(Read.of(reader.readLike(table, List.of(file(places))))
                                .rows())
                        .isEqualTo(new double[][] {{5, 6}});
            }
        }
    }

    private Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "points", ".csv"), content);
    }
}
