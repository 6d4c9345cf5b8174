package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static io.kdemode.io.Samples.zip;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    private static byte[] workbook(String prolog, String rows) {
        return zip(
                "[Content_Types].xml",
                "<Types/>",
                "_rels/.rels",
                "<Relationships/>",
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheet name='S' r:id='1'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='1' Target='/xl/s.xml'/></Relationships>",
                "xl/s.xml",
                prolog + "<worksheet><sheetData><row><c t='str'><v>name</v></c><c t='str'><v>x</v></c></row>" + rows
                        + "</sheetData></worksheet>");
    }

    @Test
    void readsStrictWorkbooksIsoDatesAndEscapes() {
        double[][] rows = {{1.5, 0}, {2.5, 2.25}, {3.5, 4.5}};
        assertThat(sample("strict.xlsx").rows()).isEqualTo(rows);
        assertThat(sample("iso-dates.xlsx").rows()).isEqualTo(rows);
        assertThat(sample("iso-dates.xlsx").labels()).containsExactly("2020-01-01", "2020-01-02", "2020-01-03");
        assertThat(sample("escape.xlsx").labels()).containsOnly("a\r\nb _x0041_");
        String runs =
                "<row><c t='inlineStr'><is><r><t>a_x0009_</t></r><r><t>_x0024_</t></r><rPh><t>c</t></rPh></is></c><c><v>1</v></c></row>";
        assertThat(piped(workbook("", runs), with()).labels()).containsExactly("a\t$");
    }

    @Test
    void anyErrorValueIsMissingAndEmptyRowsKeepTheirNumbers() {
        byte[] book = workbook(
                "",
                "<row r='2'><c r='B2'><v>1</v></c></row><row r='3'><c r='B3' t='e'><v>#NEW_KIND</v></c></row><row r='6'><c r='B6'><v>2</v></c></row><row r='9'/>");
        assertRefused(() -> piped(book, with()), "sheet row 3", "--missing drop");
        Read read = piped(book, with().dropMissing(true));
        assertThat(read.sourceRows()).containsExactly(0, 4);
        assertThat(read.notes()).contains("skipped 2 empty rows, the first on sheet row 4");
    }

    @Test
    void refusesPlacesBeyondASheet() {
        assertRefused(() -> sample("beyond-xfd.xlsx"), "ZZZZZZ5", "XFD");
        assertRefused(() -> piped(workbook("", "<row r='2000000000'><c><v>1</v></c></row>"), with()), "row 2000000000");
    }

    @Test
    void neverResolvesAnEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "7");
        byte[] book = workbook(
                "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>",
                "<row><c/><c><v>&e;</v></c></row>");
        assertRefused(() -> piped(book, with()), "document type");
    }
}
