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
                "WrappedArray(A, B, C)",
                "'[A, B, C]'",
                "'[A,B,C]'::vector",
                "[0:2]={A,B,C}",
                "array('f', [A, B, C])",
                "Parameter containing:\ntensor([A, B, C], requires_grad=True)",
                "<tf.Tensor: shape=(3,), dtype=float32, numpy=\narray([A, B, C], dtype=float32)>",
                "A|B|C",
                "A,B,C",
                "A B C",
                "A;B;C"
            })
    void aListIsAVectorHoweverItWasPrinted(String form) {
        String first = form.replaceAll("A(?![dr])", "0.5")
                .replaceAll("B(?!a)", "-1.25")
                .replace("C", "3.0");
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
                "[0.1, 0.2, 1.5e-...",
                "[np.float64(0.12345678901234567), np.float64(0...",
                "[0.1, ...]",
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
                "1,\"(9,[0,4],[1.5,2.5])\"\n",
                "1,\"(9,[0,4],[1,2])\"\n",
                "1,\"(9,[4],[1.0])\"\n",
                "1,1|0|3|4|5\n",
                "1,tensor(0.5)\n",
                "1,[1.+2.j 3.+4.j]\n",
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

    @Test
    void aLongRunOfWholeNumbersIsAList() {
        assertThat(text("emotion,pixels\n0,70 80 82 72 58 58 60 63\n2,151 150 147 155 148 133 111 140\n")
                        .rows()[1])
                .containsExactly(151, 150, 147, 155, 148, 133, 111, 140);
    }

    @Test
    void aTupleThatLooksLikeAnAmountIsAListAmongLists() {
        assertThat(text("id,rgb\n1,\"(255,128,100)\"\n2,\"(255,200,100)\"\n3,\"(0,0,9)\"\n")
                        .rows())
                .isEqualTo(new double[][] {{255, 128, 100}, {255, 200, 100}, {0, 0, 9}});
        assertRefused(() -> text("id,profit\n1,\"(1,234)\"\n"), "not a plain number");
    }

    @Test
    void tuplesAsRowNamesStayLabels() {
        assertThat(text(",x\n\"(0, 1)\",1.5\n\"(0, 2)\",2.5\n").rows()).isEqualTo(new double[][] {{1.5}, {2.5}});
    }

    @Test
    void listsMayBeginBelowTheFirstLines() {
        String content = "id,v\n" + "7,\n".repeat(300) + "8,\"[1.5, 2]\"\n";
        assertRefused(() -> text(content), "row 1 (line 2), column 'v'", "--missing drop");
        assertThat(text(content, with().dropMissing(true)).rows()).isEqualTo(new double[][] {{1.5, 2}});
        assertThat(text("a,b,c,v\n" + "1,2,3,\n".repeat(300) + "1,2,3,\"[1.5, 2]\"\n")
                        .rows())
                .hasDimensions(301, 3);
    }
}
