package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import org.junit.jupiter.api.Test;

class XlsxTest {
    @Test
    void takesTheIndexOfPandasForLabels() {
        Read read = piped(bytes("pandas.xlsx"), with());
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.names()).containsExactly("a", "b", "c", "d");
        assertThat(read.labels()).startsWith("0", "1");
    }

    @Test
    void findsTheTableBehindACoverAndATitle() {
        Read read = sample("report.xlsx");
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.names()).containsExactly("a", "b", "c", "d");
        assertThat(read.labels()).startsWith("2024-02-25, s0").contains("2024-02-29, s4", "2024-03-01, s5");
        assertThat(read.notes()).contains("sheet 'Data'", "Measurements");
    }

    @Test
    void storedNumbersDoNotDependOnTheDecimalMark() {
        assertThat(sample("pandas.xlsx", with().decimal(',')).rows()).isEqualTo(REAL);
    }

    @Test
    void errorsAndEmptyCellsAreGaps() {
        assertRefused(
                () -> sample("report.xlsx", with().part("Gaps")), "sheet row 3", "'y'", "#DIV/0!", "--missing drop");
        assertThat(sample("report.xlsx", with().part("gaps").dropMissing(true)).rows())
                .isEqualTo(new double[][] {{1, 2}, {7.5, 8}});
    }

    @Test
    void listsTheSheetsForAnUnknownOne() {
        assertRefused(() -> sample("report.xlsx", with().part("Sums")), "Cover, Data, Gaps");
    }
}
