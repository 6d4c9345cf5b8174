package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.files;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
    @ParameterizedTest
    @ValueSource(strings = {"zero-based.svm", "one-based.svm"})
    void readsWhatScikitLearnWrites(String name) {
        Read read = piped(bytes(name), with());
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.labels()).startsWith("0", "1", "2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+1 1:0.5\n-1 2:3\n",
                "1,2\t0:.5\r\n\r\n3\t1:3 # x\r\n",
                "1:0.5 2:0\n2:3#x",
                "a 2:0 1:5e-1\nb 2:3\n"
            })
    void readsOtherSpellings(String content) {
        assertThat(text(content).rows()).isEqualTo(new double[][] {{0.5, 0}, {0, 3}});
    }

    @Test
    void theClassIsNoCoordinate() {
        assertThat(sample("svm-zero-based.txt").rows()).isEqualTo(new double[][] {{0.5, 1.5}, {0.7, 1.2}, {0.6, 1.4}});
    }

    @Test
    void timesAndRatiosAreLabels() {
        assertThat(text("1 12:30 13:45\n2 09:15 10:00\n").rows()).isEqualTo(new double[][] {{1}, {2}});
        assertThat(text("1.5 16:9\n2.5 4:3\n").labels()).containsExactly("16:9", "4:3");
    }

    @Test
    void aLaterFileNeedNotListEveryFeature(@TempDir Path folder) throws IOException {
        Path first = Files.writeString(folder.resolve("a.svm"), "0 0:1 2:3\n");
        Path second = Files.writeString(folder.resolve("b.svm"), "0 1:2\n1\n");
        assertThat(files(with(), first, second).rows()).isEqualTo(new double[][] {{1, 0, 3}, {0, 2, 0}, {0, 0, 0}});
    }

    @Test
    void namesTheCause() {
        assertRefused(() -> text("0 1:0.5 1:2\n"), "index 1 twice");
        assertRefused(() -> text("0 1:0.5 999999999:2\n"), "limit");
        assertRefused(() -> text("0 1:0.5 2:nan\n"), "'f2'", "--missing drop");
        assertRefused(() -> text("0 1:0.5 2:1\n".repeat(30) + "0 1:0.5 2"), "line 31", "'2' is not a pair");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1 3:1\n0 5:1\n", "1 10:12 11:30\n0 12:15 13:45\n", "class features\n1 1:0.5 2:1\n0 1:1 2:3\n"})
    void aDoubtfulFileGetsAHint(String content) {
        assertThat(text(content).notes()).contains("--input-format libsvm");
    }

    @Test
    void aQueryIdSettlesTheDoubt() {
        assertThat(text("1 qid:1 2:1\n0 qid:1 1:1\n").rows()).isEqualTo(new double[][] {{0, 1}, {1, 0}});
    }
}
