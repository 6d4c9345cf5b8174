package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"records.json", "embeddings.jsonl", "split.json"})
    void readsWhatPandasWrites(String name) {
        assertThat(piped(bytes(name), with()).rows()).isEqualTo(REAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[1.5,2],[-3,4]]",
                "\uFEFF \r\n[\r\n [1.5,\r\n 2],\r\n [-3, 4e0]\r\n]\r\n",
                "[1.5, 2]\n[-3, 4]",
                "[\"a]\", 1.5, 2]\n[\"b\", -3, 4]\n",
                "{'x':1.5,'y':2}\n\n{'y':4,'x':-3,'late':'a'}\n",
                "[ {'p':{'x':1.5,'y':2}}, {'p':{'x':-3,'y':4}} ]",
                "{'x':'1.5','y':2}\n{'x':'-3','y':4}",
                "{'id':1,'v':[[1.5,2]],'tags':['a']}\n{'id':2,'v':[[-3,4]],'tags':[]}",
                "{'id':1,'v':'[1.5, 2]'}\n{'id':2,'v':'[-3, 4]'}",
                "{'model':'m','data':[{'index':0,'embedding':[1.5,2]},{'index':1,'embedding':[-3,4]}],'usage':{'tokens':2}}",
                "{'x':'15e-1','y':'2'}\n{'x':'-3','y':'4'}",
                "{'schema':{'fields':[{'name':'k'}],'primaryKey':['k']},'data':[{'k':0,'x':1.5,'y':2},{'k':1,'x':-3,'y':4}]}",
                "[['a',[1.5,2]],['b',[-3,4]]]",
                "// made today\n[[1.5,2],[-3,4],]",
                "# made today\n{'v':['1.5','2']}\n{'v':['-3.0','4']}"
            })
    void readsEveryArrangementOfRows(String content) {
        String json = content.replace('\'', '"');
        double[][] rows = {{1.5, 2}, {-3, 4}};
        assertThat(text(json).rows()).isEqualTo(rows);
        assertThat(piped(json.getBytes(Charset.forName("UTF-16LE")), with()).rows())
                .isEqualTo(rows);
    }

    @Test
    void aPrettyPrintedListIsOneRow() {
        assertThat(sample("pretty.json").rows())
                .hasDimensions(6, 3)
                .isEqualTo(sample("emb-pg.csv").rows());
    }

    @Test
    void aFlatListIsAColumnUnlessItIsALine() {
        assertThat(text("[1, 2, 3]").rows()).hasDimensions(3, 1);
        assertThat(text("[1, 2, 3]", with().format("jsonl")).rows()).hasDimensions(1, 3);
    }

    @Test
    void labelsKeepAllTheirDigits() {
        assertThat(text("{\"id\":12345678901234567890,\"x\":1}", with().label("id"))
                        .labels())
                .containsExactly("12345678901234567890");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'x':1} {'x':2,'y':3}           | row 1 (line 1), column 'y'
        {'x':1} {'x':NaN}               | 'NaN' is not a finite number
        {'v':[1,2]} {'v':[1,null]}      | finite numbers
        {'v':[1,2]} {'v':[1,2,3]}       | the list has 3 numbers
        [[1,2],[3]]                     | row 2 (line 1) has 1 column
        [{'x':1},[2]]                   | not a record
        [[1,2],[3,                      | cut off
        {'x':1,'x':2}                   | Duplicate
        {'x':[1,2],'y':[3,4]}           | orient='records'
        {'x':{'0':1},'y':{'0':2}}       | orient='records'
        {'a.b':1,'a':{'b':2}} {}        | two fields
        {'x':'1.5','y':1} {'x':'NA'}    | column 'x': 'NA'
        []                              | no rows
        """)
    void namesTheCause(String content, String cause) {
        assertRefused(() -> text(content.replace('\'', '"')), cause);
    }

    @Test
    void refusesTheColumnsThatPandasWritesByDefault() {
        assertRefused(() -> sample("columns.json"), "orient='records'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[Data]\nx,y\n1,2\n", "[mm],[kg]\n1,2\n", "[1, 2]\t7\n[1, 2]\t8\n", "[1 2]\n"})
    void aTableMayBeginWithABracket(String content) {
        assertThat(text(content).rows()[0]).containsExactly(1, 2);
    }

    @Test
    void numbersInQuotesAreNeverLeftOutSilently() {
        String whole = "{\"id\":\"7\",\"x\":1}\n".repeat(100);
        assertThat(text(whole).labels()).containsOnly("7");
        assertThat(text(whole).notes()).contains("'id' holds whole numbers in quotes");
        assertThat(text(whole, with().columns(List.of("id,x"))).rows()[0]).containsExactly(7, 1);
        assertThat(text(whole + "{\"id\":\"7.5\",\"x\":1}").rows()[100]).containsExactly(7.5, 1);
        assertThat(text("{\"id\":7,\"v\":[\"1\",\"2\"]}\n".repeat(2)).rows()[0]).containsExactly(1, 2);
    }

    @Test
    void pointsOutRecordsWithinLists() {
        assertThat(text("{\"status\":200,\"data\":[{\"embedding\":[1,2]}]}\n".repeat(2))
                        .notes())
                .contains("'data' is left out, since its cells are nested");
    }
}
