package io.kdemode.io;

import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerFilesTest {
    @Test
    void leavesOutStansWarmUp() {
        Read read = sample("warm.csv");
        assertThat(read.rows()).isEqualTo(new double[][] {{0.5, 1.5, 2.1}, {0.1, 1.2, 2.2}});
        assertThat(read.sourceRows()).containsExactly(2, 3);
        assertThat(read.notes()).contains("2 warm-up draws");
    }

    @Test
    void leavesOutTheWarmUpOfEachChainInJoinedFiles() {
        String chain =
                "# save_warmup=1\nlp__,mu\n" + "-9,50\n".repeat(300) + "-9,nan\n# Adaptation terminated\n-1,1\n-1,2\n";
        Read read = text(chain + chain, with().dropMissing(true));
        assertThat(read.rows()).isEqualTo(new double[][] {{1}, {2}, {1}, {2}});
        assertThat(read.sourceRows()).containsExactly(301, 302, 605, 606);
        assertRefused(() -> text("lp__,mu\n-9,50\n# Adaptation terminated\n"), "no rows are left", "warm-up");
    }

    @Test
    void countsTheWarmUpWhereThereIsNoAdaptation() {
        String file =
                "#  num_warmup = 3\n#  save_warmup = %s\n#  thin = 2\n#   engaged = false\n#  algorithm = hmc (Default)\nlp__,mu\n-1,50\n-1,40\n-1,1\n";
        assertThat(text(file.formatted("true")).rows()).isEqualTo(new double[][] {{1}});
        assertThat(text(file.formatted("false (Default)")).rows()).hasDimensions(3, 1);
    }

    @Test
    void leavesOutTheMeanOfAdvi() {
        Read read = sample("advi.csv");
        assertThat(read.rows()).isEqualTo(new double[][] {{0.1, 1.9}, {0.9, 1.1}, {0.7, 1.2}});
        assertThat(read.notes()).contains("ADVI");
        assertThat(text("lp__,log_p__,log_g__,mu\n0,0,0,5\n0,-1,-2,6\n").rows()).hasDimensions(1, 1);
        assertThat(text("lp__,mu\n# Stepsize adaptation complete.\n0,5\n0,6\n").rows())
                .hasDimensions(1, 1);
        assertThat(text("# method = variational\nlp__,log_p__,log_g__,mu\n0,-3,-1,5\n0,-1,-2,6\n")
                        .rows())
                .hasDimensions(2, 1);
    }

    @Test
    void leavesOutChainAndDraw() {
        assertThat(sample("arviz.csv").names()).containsExactly("mu", "tau");
        assertThat(sample("arviz.csv").notes()).contains("left out chain, draw");
        assertThat(sample("arviz.csv", with().columns(List.of("chain,mu"))).names())
                .containsExactly("chain", "mu");
        assertThat(text("iteration,chain,mu\n1,1,0.5\n").names()).containsExactly("mu");
        assertThat(text("win,draw,loss\n3,1,0\n").names()).containsExactly("win", "draw", "loss");
    }

    @ParameterizedTest
    @ValueSource(strings = {"weight", "Weights", "sample_weight", "count", "freq", ".log_weight"})
    void hintsAtWeights(String name) {
        String content = "x," + name + "\n1,2\n";
        assertThat(text(content).notes()).contains("--weights");
        assertThat(text(content, with().weights(name)).notes()).doesNotContain("--weights");
    }

    @Test
    void warnsOfAWarmUpThatNeverEnds() {
        assertThat(text("# num_warmup = 9\n# save_warmup = 1\n# algorithm = hmc\nlp__,mu\n-1,50\n")
                        .notes())
                .contains("no comment marks where that ends");
    }

    @Test
    void leavesOutTheStackedIndexOfArviz() {
        assertThat(text("sample,chain,draw,mu\n\"(0, 0)\",0,0,1.5\n\"(0, 1)\",0,1,2.5\n")
                        .rows())
                .isEqualTo(new double[][] {{1.5}, {2.5}});
    }
}
