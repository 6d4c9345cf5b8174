package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.kdemode.io.Samples.Read;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static final double[][] ROWS = {{1.5, 2}, {-3, 4.25}};

    @ParameterizedTest
    @ValueSource(
            strings = {"pandas.csv", "pandas-unnamed.csv", "pandas-bare.csv", "german.csv", "utf16.txt", "savetxt.txt"})
    void readsWhatPandasAndNumPyWrite(String name) {
        assertThat(sample(name).rows()).isEqualTo(REAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,2\n-3,4.25",
                "1.5, 2,\r-3, 4.25,\r",
                "  1.5 \t 2\n -3   4.25 \n",
                "1,5 2\n-3 4,25\n",
                "1.5\t\t2\n-3\t4.25\n",
                "+15e-1,2.\n\u22123,.425E+01\n",
                "1.5D+00 2.0D+00\n-3.0D+00 4.25D+00\n",
                "x,y\n\"1,5\",2\n-3,\"4,25\"\n",
                "x;y\n1,500;2,000\n-3,000;4,250\n",
                "x,y\n-,[kg]\n1.5,2\n-3,4.25\n",
                "sep=;\nx;y\n1,5;2\n-3;4,25\n",
                "1.5,2 # first, of two\n# \"odd\n\n,\n-3,4.25\n",
                "Report 2024\n\nx,y\n1.5,2\n-3,4.25\n",
                "Run,7\n\nx,y\n1.5,2\n-3,4.25\n",
                "Heights,\n,\nx,y\n(cm),(kg)\n1.5,2\n-3,4.25\n",
                "x,y\n1.5,2\n\nSecond day\n\uFEFFx,y\n-3,4.25\n,\nSource: a survey,\n",
                "| x | y |\n|---|---|\n| 1.5 | 2 |\n| -3 | 4.25 |\n",
                "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" -3 4.25\n",
                "\"\";\"x\";\"y\"\n\"1\";1,5;2\n\"2\";-3;4,25\n",
                ",,x,y\na,0,1.5,2\na,1,-3,4.25\n",
                "Unnamed: 0,x,y\n0,1.5,2\n1,-3,4.25\n",
                "# model = m\nlp__,x,y,energy__\n# Step size = 0.3\n-7,1.5,2,nan\n-8,-3,4.25,1\n# Elapsed\n",
                "tags,x,y\na;1;2,1.5,2\nb;3;4,-3,4.25\n",
                "day,x,y,unused\n2024-01-02,1.5,2,NA\n2024-01-03,-3,4.25,NA\n",
                "id,text,embedding\n7,a,\"[1.5, 2]\"\n8,b,\"[-3, 4.25]\"\n",
                "text,embedding\na,\"[ 1.5\n  2. ]\"\nb,[-3.    4.25]\n",
                "tags,x,y\n\"[1, 2]\",1.5,2\n\"[1, 2, 3]\",-3,4.25\n"
            })
    void givesTheRowsOfTheCleanFile(String content) {
        assertThat(text(content).rows()).isEqualTo(ROWS);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "empty"),
                arguments("# a\n\n", "no rows"),
                arguments("x,y\n", "no rows"),
                arguments("nan,1\n2,3\n", "row 1 (line 1), column 1: 'nan'"),
                arguments("x,y\n1,NaN\n", "row 1 (line 2), column 'y': 'NaN'"),
                arguments("1,inf\n2,-inf\n", "row 1 (line 1), column 2: 'inf'"),
                arguments("x,y\n1,1e999\n", "'1e999' is not a finite number"),
                arguments(
                        "x,y\n1,?\n2,?\n3,4\n",
                        "column 'y': '?' is not a finite number; skip such rows with --missing drop"),
                arguments("x\ty\tz\n1\t\t2\n3\t4\t5\n", "column 'y': the cell is empty"),
                arguments("x,y\n1,unknown\n2,unknown\n3,4\n", "column 'y': 'unknown'"),
                arguments("name,y\na,N.D.\nb,3\nc,5\n", "row 1 (line 2), column 'y': 'N.D.'"),
                arguments(",y\na,oops\nb,3\nc,5\n", "row 1 (line 2), column 'y': 'oops'"),
                arguments("x,y\nNA,oops\n2,3\n4,5\n", "row 1 (line 2), column 'x'"),
                arguments("x\n1.5x\n3\n5\n", "row 1 (line 2), column 'x': '1.5x'"),
                arguments("x;y\n1;2;3\n4;5;6\n", "the header on line 1 has 2"),
                arguments("x\n1\n\"\"\n2\n", "row 2"),
                arguments("x,y\n" + "1,2\n".repeat(500) + "1,abc\n", "row 501 (line 502), column 'y': 'abc'"),
                arguments("x,y\n" + "1,\n".repeat(500) + "1,2\n", "row 1 (line 2), column 'y'"),
                arguments("x,y\n" + "1,soon\n".repeat(300) + "1,2\n".repeat(400), "most of the column's cells are"),
                arguments("1,2\n3\n4,5\n", "row 2 (line 2) has 1 column"),
                arguments("1,2\n3,4,5\n", "row 2 (line 2) has 3 columns"),
                arguments("1 2\n4 5 3\n6 7 8\n", "row 1 (line 1) has 2 columns"),
                arguments("x,y\n1,2,3\n4,5,6\n", "the header on line 1 has 2"),
                arguments("New York 3 4\nRome 1 2\nOslo 5 6\n", "row 1 (line 1) has 4 columns"),
                arguments("name,x\nRome,1\nOsl", "row 2 (line 3) has 1 column"),
                arguments("name,x\n\"a\",1\n\"b", "never closed"),
                arguments("1.5e+00,2.5e+00\n1.5e+00,2.5e", "'2.5e'"),
                arguments("x,y\n\"1,234\",2\n999,4\n", "--decimal"),
                arguments("x;y\n1.234;5\n12;6\n", "--decimal"),
                arguments("x;y\n1,5;2.5\n2,5;3.5\n", "one mark throughout"),
                arguments("1,05\n2,5\n", "--decimal ,"),
                arguments("x\n1,5\n2,5\n", "--decimal ,"),
                arguments("x,y\n5%,1\n6%,2\n", "'5%' is not a plain number"),
                arguments("1,abc\n2,3\n4,5\n", "--header"),
                arguments("0,1,2\n5,3,3\n1,7,2\n", "--header"),
                arguments("v\tx\n[1, 2]\t1\n[3, 4]\t1\n[1, 2, 3]\t1\n", "the list has 3 numbers"),
                arguments("%%MatrixMarket matrix coordinate\n3 3 1\n1 1 1.5\n", "Matrix Market"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheCause(String content, String cause) {
        assertRefused(() -> text(content), "standard input: ", cause);
    }

    @Test
    void anOptionSettlesEachDoubt() {
        assertThat(text("x;y\n1.234;5\n12;6\n", with().decimal(',')).rows()[0]).containsExactly(1234, 5);
        assertThat(text("x;y\n1.234;5\n12;6\n", with().decimal('.')).rows()[0]).containsExactly(1.234, 5);
        assertThat(text("1,05\n2,5\n", with().decimal(',')).rows()).isEqualTo(new double[][] {{1.05}, {2.5}});
        assertThat(text("1,05\n2,5\n", with().delimiter(",")).rows()[0]).containsExactly(1, 5);
        assertThat(text("0,1,2\n5,3,3\n", with().header(true)).rows()).hasDimensions(1, 3);
        assertThat(text("0,1,2\n5,3,3\n", with().header(false)).rows()).hasDimensions(2, 3);
        assertThat(text("1-2\n3-4\n", with().delimiter("-")).rows()[1]).containsExactly(3, 4);
    }

    @Test
    void aDelimiterIsNeverADecimalMarkToo() {
        Read read = text("x,y\n" + "\"0,5\",1\n".repeat(300) + "1,2\n3,4\n");
        assertThat(read.rows()[299]).containsExactly(0.5, 1);
        assertThat(read.rows()[301]).containsExactly(3, 4);
    }

    @Test
    void tellsAFirstRowFromAHeaderOfNumbers() {
        String rest = "0.5,0.1,0.2\n0.3,0.9,0.4\n0.7,0.2,0.8\n0.1,0.4,0.6\n";
        assertThat(text("10,15,90\n" + rest).rows()).hasDimensions(5, 3);
        assertRefused(() -> text("400,410,420\n" + rest), "--header");
        assertThat(text("country,2019,2020\nA,1.5,2\nB,2,3\nC,1,1\n").names()).containsExactly("2019", "2020");
        assertThat(text("0,1,2,3,4,5\n0,9,8,7,6,5\n".repeat(2)).rows()).hasDimensions(2, 6);
        assertThat(text("1\n1\n1\n1\n2\n").rows()).hasDimensions(5, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void decodesNamesAndLabels(String encoding) {
        Read read =
                piped("größe,y,ort\r\n1.5,2,Köln €\r\n-3,4.25,Nîmes\r\n".getBytes(Charset.forName(encoding)), with());
        assertThat(read.rows()).isEqualTo(ROWS);
        assertThat(read.names()).containsExactly("größe", "y");
        assertThat(read.labels()).containsExactly("Köln €", "Nîmes");
    }

    @Test
    void guessesOnlyAtTheBytesThatAreNotUtf8AndSaysSo() {
        byte[] content = "name,x\nZoë ?,1\n".getBytes(Charset.forName("UTF-8"));
        assertThat(piped(content, with()).notes()).doesNotContain("--encoding");
        content[content.length - 4] = (byte) 0x80;
        assertThat(piped(content, with()).labels()).containsExactly("Zoë €");
        assertThat(piped(content, with()).notes()).contains("--encoding");
        assertThat(piped("name,x\n東京,1\n".getBytes(Charset.forName("Shift_JIS")), with().encoding("Shift_JIS"))
                        .labels())
                .containsExactly("東京");
    }

    @Test
    void labelsAreTheSameWithinTheSampleAndBeyondIt() {
        String rows = "5\" nail,1\n\" a \"\"b\"\"\",2\n\"c\n#d\",3\nFlat #4,4\n,5\n#tag,6\né ,7\n";
        List<String> labels = text("name,x\n" + rows.repeat(100)).labels();
        assertThat(labels).hasSize(700).startsWith("5\" nail", "a \"b\"", "c\n#d", "Flat #4", "", "#tag", "é");
        assertThat(labels.subList(693, 700)).isEqualTo(labels.subList(0, 7));
    }

    @Test
    void saysWhatItSkippedAndWhatLooksWrong() {
        assertThat(text("Title\n\nx,y\n1,2\n\nThe end\n").notes()).contains("'Title'", "line 6, 'The end'");
        assertThat(text("1,?\n2,?\n").notes()).contains("left out: column 2");
        assertThat(text("x,y\n1,2\n3,4\n5,7\n9,13\n").notes()).contains("sum up");
        assertThat(text("x,y\n1,2\n3,4\n5,7\n9,12\n").notes()).doesNotContain("sum up");
        assertThat(text("x,y\n0,0\n10,0\n0,10\n10,10\n").notes()).doesNotContain("sum up");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-06-10 06:55:51", "2024-06-10T06:55:51+02:00", "10/06/2024", "10.06.2024", "06:55"})
    void saysThatAColumnHoldsDates(String date) {
        assertRefused(
                () -> text("t\n" + date + "\n" + date + "\n"), "the only column holds dates or times, not numbers");
    }

    @Test
    void advisesADelimiterOnlyWhereOneWouldGiveNumbers() {
        assertRefused(() -> text("x~y\n1.5~2\n3~4\n"), "--delimiter");
        assertThatThrownBy(() -> text("name,day\na,2024-06-10\nb,2024-06-11\n"))
                .hasMessageContaining("no column holds numbers")
                .hasMessageNotContaining("--delimiter");
    }

    @Test
    void theHeaderTellsBlanksFromDecimalCommas() {
        assertThat(text("x name y\n1,5 a 2,0\n-3,0 b 4,25\n").rows()).isEqualTo(ROWS);
        assertThat(text("My results\nx\tname\n0.5\ta\n1.5\tb\n").names()).containsExactly("x");
    }
}
