package io.kdemode.report.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFormatTest {
    private record OneValue(Object value) implements ReportContent {
        @Override
        public void text(Writer out) throws IOException {
            new TextTable().left("").row(value.toString()).write(out);
        }

        @Override
        public void json(JsonWriter json) throws IOException {
            json.field("value", value);
        }

        @Override
        public void csv(CsvRowWriter csv) {
            csv.row(value);
        }
    }

    private static String write(OutputFormat format, Object value) throws IOException {
        StringWriter out = new StringWriter();
        format.write(new OneValue(value), out);
        return out.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+A1", "-1+A1", "@SUM(A1)", " =1", "\t=1", "-"})
    void formulaIsDefused(String label) throws IOException {
        assertThat(write(OutputFormat.CSV, label)).isEqualTo("'" + label + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "+1", "-0.5e-3", "a=b", "née"})
    void harmlessLabelIsKept(String label) throws IOException {
        assertThat(write(OutputFormat.CSV, label)).isEqualTo(label + "\n");
    }

    @Property(seed = "1", tries = 300)
    void anyLabelSurvivesJsonAndIsOneSafeLineOfText(@ForAll String label) throws IOException {
        assertThat(new ObjectMapper()
                        .readTree(write(OutputFormat.JSON, label))
                        .get("value")
                        .asText())
                .isEqualTo(label);
        assertThat(write(OutputFormat.TEXT, label).chars().filter(Character::isISOControl))
                .containsExactly((int) '\n');
    }

    @Property(seed = "1", tries = 300)
    void numbersKeepEveryBit(@ForAll long bits) throws IOException {
        double number = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        if (Double.isFinite(number)) {
            assertThat(Double.parseDouble(write(OutputFormat.CSV, number))).isEqualTo(number);
        }
    }

    @Test
    void infinityIsNullInJson() throws IOException {
        assertThat(write(OutputFormat.JSON, Double.NEGATIVE_INFINITY)).contains("\"value\": null");
        assertThat(write(OutputFormat.CSV, Double.NEGATIVE_INFINITY)).isEqualTo("-Inf\n");
    }

    @Test
    void roundingNeverOverstatesAProof() {
        assertThat(NumberText.percentAtLeast(0.99999, 1)).isEqualTo("99.9%");
        assertThat(NumberText.percentAtLeast(2, 3)).isEqualTo("66.6%");
        assertThat(NumberText.atMost(1.0000001)).isEqualTo("1.00001");
    }

    @ParameterizedTest
    @CsvSource({"362.90912, 362.909", "24, 24", "1.3e8, 1.3e8", "-0.00001234, -1.234e-5", "0, 0"})
    void briefNumbersDropWhatNobodyReads(double number, String text) {
        assertThat(NumberText.brief(number)).isEqualTo(text);
    }

    @Test
    void wideCharactersCountTwice() {
        assertThat(TerminalText.width("猫a")).isEqualTo(3);
        assertThat("\u10FF\u1100\u1101\u115F\u1160".chars().map(c -> TerminalText.width(Character.toString(c))))
                .containsExactly(1, 2, 2, 2, 1);
        assertThat(TerminalText.shorten("猫猫猫猫猫", 8)).isEqualTo("猫猫...");
    }
}
