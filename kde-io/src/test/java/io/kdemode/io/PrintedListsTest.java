package io.kdemode.io;

import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.assertj.core.data.Index;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedListsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[A, B, C]",
                "[A,B,C,]",
                "(A, B, C)",
                "(A,B,C)",
                "{A,B,C}",
                "<A, B, C>",
                "[ A  B\n C ]",
                "[A; B; C]",
                "[[A, B, C]]",
                "[[A]\n [B]\n [C]]",
                "['A', 'B', 'C']",
                "[np.float32(A), np.float32(B), np.float32(C)]",
                "(np.float64(A), np.float64(B), np.float64(C))",
                "array([A, B,\n  C], dtype=float32)",
                "array([A, B, C], shape=(3,))",
                "np.array([A, B, C])",
                "tensor([A, B, C])",
                "tensor([[A, B, C]], device='cuda:0', grad_fn=<AddBackward0>)",
                "[tensor(A), tensor(B), tensor(C)]",
                "[tensor(A, dtype=torch.float64), tensor(B, dtype=torch.float64), tensor(C, dtype=torch.float64)]",
                "tf.Tensor([A B C], shape=(3,), dtype=float32)",
                "Float32[A, B, C]",
                "[Af0, Bf0, Cf0]",
                "c(A, B, C)",
                "DenseVector([A, B, C])",
                "[Decimal('A'), Decimal('B'), Decimal('C')]",
                "A,B,C",
                "A B C",
                "A;B;C"
            })
    void aListIsAVectorHoweverItWasPrinted(String form) {
        String first =
                form.replaceAll("A(?!d)", "0.5").replaceAll("B(?!a)", "-1.25").replace("C", "3.0");
        String content =
                "id,embedding\n" + ("12,\"" + first + "\"\n40,\"" + first.replace("0.5", "7.5") + "\"\n").repeat(150);
        assertThat(text(content).rows())
                .hasDimensions(300, 3)
                .contains(new double[] {0.5, -1.25, 3}, Index.atIndex(298))
                .contains(new double[] {7.5, -1.25, 3}, Index.atIndex(1));
    }

    @Test
    void readsTheSampleFiles() {
        assertThat(sample("emb-np2.csv").rows())
                .hasDimensions(6, 3)
                .isEqualTo(sample("emb-pg.csv").rows());
        assertRefused(() -> sample("emb-ellipsis.csv"), "cut short with '...'");
        assertThat(text("id\tv\n7\t0.5 1.5 2.5\n8\t1.5 1.5 1.5\n").rows()).hasDimensions(2, 3);
        assertThat(text("(0.5, 1.5)\n(2.5, 3.5)\n").rows()).hasDimensions(2, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[0.1 0.2 ... 0.3]",
                "tensor([0.1, 0.2,  ..., 0.3])",
                "array([0.1, 0.2, ..., 0.3], shape=(1536,))",
                "[0.1, 0.2, \u2026 0.3]",
                "[0.1, 0.2, 0.34...",
                "[0.1, 0.2, ...]"
            })
    void aListThatWasCutShortIsRefused(String list) {
        String content = "a,b,c,d,e,embedding\n" + ("1,2,3,4,5,\"" + list + "\"\n").repeat(2);
        assertRefused(() -> text(content, with().dropMissing(true)), "'embedding'", "cut short");
        assertThat(text(content, with().exclude(List.of("embedding"))).rows()).hasDimensions(2, 5);
        assertThat(text(content, with().label("embedding")).labels()).containsOnly(list);
    }

    @Test
    void aMissingElementIsAMissingValue() {
        String content = "id,v\n1,\"[nan, 2]\"\n2,\"[1, None]\"\n3,\"[1, 2]\"\n";
        assertRefused(() -> text(content), "row 1", "finite");
        assertThat(text(content, with().dropMissing(true)).rows()).isEqualTo(new double[][] {{1, 2}});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,\"[1.5, 2]\"\n2,\"[1, 2, 3]\"\n",
                "1,\"(9,[0,4],[1.5,2.5])x\"\n",
                "1,0.5/1.5/2.5\n",
                "1,\"{'a': 0.5, 'b': 1.5}\"\n"
            })
    void whatLooksLikeAVectorIsNeverALabelSilently(String rows) {
        assertThat(text("id,v\n" + rows).notes()).contains("'v' looks like lists of numbers");
    }

    @ParameterizedTest
    @ValueSource(strings = {"(0.5, 1.5]", "555 123 4567", "10.0.0.1", "f(1, 2)", "2024-01-02", "52.5, 13.4"})
    void otherCellsWithNumbersStayLabels(String label) {
        assertThat(text("x,v\n1,\"" + label + "\"\n").labels()).containsExactly(label);
    }
}
