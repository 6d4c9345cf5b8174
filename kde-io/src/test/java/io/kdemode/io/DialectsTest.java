package io.kdemode.io;

import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.text;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class DialectsTest {
    @Property(tries = 400, seed = "1")
    void everyDialectGivesTheSameTable(@ForAll long seed) {
        Random random = new Random(seed);
        String delimiter = pick(random, ",", ", ", ";", "\t", " ", "   ", "|");
        String end = pick(random, "\n", "\r\n", "\r");
        char point = delimiter.startsWith(",") || random.nextBoolean() ? '.' : ',';
        String quote = pick(random, "", "", "\"");
        boolean header = random.nextBoolean();
        boolean labelled = random.nextBoolean();
        // The largest tables pass the end of the sample and of several buffers.
        double[][] rows = new double[3 + random.nextInt(random.nextInt(20) == 0 ? 6000 : 20)][2 + random.nextInt(5)];
        List<String> names =
                IntStream.range(0, rows[0].length).mapToObj(k -> "größe" + k).toList();
        List<String> labels = new ArrayList<>();
        StringBuilder text = new StringBuilder(pick(random, "", "# made by hand, 1, 2; 3" + end, end));
        if (header) {
            text.append(pick(random, "", "Results of 2024" + end + end))
                    .append(labelled ? "name" + delimiter : "")
                    .append(quote + String.join(quote + delimiter + quote, names) + quote + end);
        }
        for (double[] row : rows) {
            labels.add(labelled ? pick(random, "Zoë", "a, b; c", "say \"hi\"", "x 1") : "");
            List<String> cells = new ArrayList<>();
            if (labelled) {
                cells.add('"' + labels.get(labels.size() - 1).replace("\"", "\"\"") + '"');
            }
            Arrays.setAll(row, k -> Math.round(random.nextGaussian() * 1e4) / 100.0);
            Arrays.stream(row).forEach(x -> cells.add(quote + Double.toString(x).replace('.', point) + quote));
            text.append(String.join(delimiter, cells)).append(end);
            text.append(random.nextInt(10) > 0 ? "" : pick(random, end, "# one 1, two" + end, "  " + end));
        }
        Charset encoding = Charset.forName(pick(random, "UTF-8", "UTF-16", "UTF-16LE", "windows-1252"));
        Read read = piped(text.toString().getBytes(encoding), with());
        assertThat(read.rows()).as("%.300s", text).isEqualTo(rows);
        assertThat(read.labels()).isEqualTo(labels);
        assertThat(read.names()).isEqualTo(header ? names : List.of());
    }

    /** Half of the numbers lie as near to a tie between two doubles as their digits allow. */
    @Property(tries = 30, seed = "2")
    void numbersRoundAsTheJdkRoundsThem(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> numbers = new ArrayList<>(List.of(
                "9007199254740993",
                "1e23",
                "4.9e-324",
                "1.7976931348623157e308",
                "0e999",
                "18446744073709551616",
                "9999999999999999999"));
        while (numbers.size() < 5000) {
            int reach = random.nextInt(10) == 0 ? 1000 : 90;
            double x = Math.scalb(random.nextGaussian(), random.nextInt(2 * reach) - reach);
            BigDecimal exact = new BigDecimal(x).add(new BigDecimal(random.nextBoolean() ? Math.ulp(x) / 2 : 0));
            int digits = random.nextBoolean() ? 16 + random.nextInt(4) : 1 + random.nextInt(25);
            BigDecimal cut =
                    exact.round(new MathContext(digits, random.nextBoolean() ? RoundingMode.UP : RoundingMode.DOWN));
            numbers.add(random.nextBoolean() ? cut.toString() : cut.toPlainString());
        }
        double[] read = Arrays.stream(text("x\n" + String.join("\n", numbers)).rows())
                .mapToDouble(row -> row[0])
                .toArray();
        assertThat(read)
                .isEqualTo(numbers.stream().mapToDouble(Double::parseDouble).toArray());
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
