package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.gzip;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordVectorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"word2vec.txt", "word2vec.bin", "glove.txt"})
    void keepsWordsThatLookLikeSyntax(String name) {
        Read read = piped(gzip(bytes(name)), with());
        assertThat(read.rows()).isEqualTo(REAL);
        assertThat(read.labels())
                .containsExactly("the", ",", "\"", "#", "7", "café", "nan", "-", "東京", "'s", "a,b", "=");
    }

    @Test
    void keepsWordsWithBlanksInThem() {
        Read read = text("a 0.5 1\nb 2 3\n. . . 4 5\nat name@example.org 6 7\n", with().format("glove"));
        assertThat(read.labels()).containsExactly("a", "b", ". . .", "at name@example.org");
        assertThat(read.rows()).isEqualTo(new double[][] {{0.5, 1}, {2, 3}, {4, 5}, {6, 7}});
    }

    @Test
    void tellsTheWordHashFromARowThatIsCommentedOut() {
        Read read = text("a 0 1.5\n".repeat(300) + "# b 2 3\n# 4 5\n");
        assertThat(read.labels()).hasSize(301).endsWith("a", "#");
    }

    @Test
    void holdsAFileToItsCounts() {
        assertRefused(() -> text("3 2\na 0.5 1\nb 2 3\n"), "cut off", "3 word vectors");
        assertRefused(() -> text("2 2\na 0.5 1\nb 2\n"), "line 3");
        assertRefused(() -> text("2 2\na 0.5 1\nb 2 3 4\n"), "line 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"New York", "São Paulo é", "# tag of"})
    void theFirstWordMayHoldABlank(String word) {
        Read read = text("3 3\n" + word + " 0.1 0.2 0.3\nthe 0.2 0.3 0.4\nof 0.3 0.3 0.1\n");
        assertThat(read.rows()).hasDimensions(3, 3);
        assertThat(read.labels()).containsExactly(word, "the", "of");
        assertThat(text("New York 0.1 0.2\nthe 0.2 0.3\nof 0.3 0.1\n").labels()).startsWith("New York");
    }

    @Test
    void doesNotBelieveAClaimedLength() {
        assertRefused(() -> sample("claim-w2v.bin.gz"), "cut off");
        assertRefused(() -> text("2 4194304\nthe 0.5\n", with().format("word2vec")), "promises vectors of 4194304");
    }
}
