package io.kdemode.io;

import static io.kdemode.io.Samples.files;
import static io.kdemode.io.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.io.Samples.Read;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;

class ParquetEncodingsTest {
    private static final String FIELDS = """
            optional binary word (STRING); required int32 small; optional int64 large; required float single;
            optional double twice; required boolean flag; required fixed_len_byte_array(8) price (DECIMAL(18,2));
            optional group v (LIST) { repeated group list { optional float element; } }""";

    private static final List<CompressionCodecName> CODECS = List.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    private final List<double[]> rows = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();

    @Property(tries = 50, seed = "1", shrinking = ShrinkingMode.OFF)
    void readsWhateverApacheWrites(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        rows.clear();
        labels.clear();
        int bits = 1 + random.nextInt(Long.SIZE);
        double gaps = random.nextBoolean() ? 0 : 0.3 * random.nextDouble();
        Path file = Files.createTempFile("encodings", ".parquet");
        try {
            ApacheWriter.write(
                    file,
                    FIELDS,
                    1 + random.nextInt(900),
                    (row, i) -> fill(row, random, bits, i == 0 ? 0 : gaps),
                    options -> options.withWriterVersion(WriterVersion.values()[random.nextInt(2)])
                            .withCompressionCodec(CODECS.get(random.nextInt(CODECS.size())))
                            .withDictionaryEncoding(random.nextBoolean())
                            .withDictionaryPageSize(64 << random.nextInt(8))
                            .withByteStreamSplitEncoding(random.nextBoolean())
                            .withByteStreamSplitEncoding("small", random.nextInt(4) == 0)
                            .withByteStreamSplitEncoding("price", random.nextInt(4) == 0)
                            .withPageRowCountLimit(1 << random.nextInt(11))
                            .withMinRowCountForPageSizeCheck(1)
                            .withRowGroupRowCountLimit(100 + random.nextInt(900)));
            Read read = files(
                    with().columns(List.of("small,large,single,twice,flag,price,v"))
                            .dropMissing(true),
                    file);
            assertThat(read.rows()).isEqualTo(rows.toArray(double[][]::new));
            assertThat(read.labels()).isEqualTo(labels);
        } finally {
            Files.delete(file);
        }
    }

    private void fill(Group row, Random random, int bits, double gaps) {
        long x = random.nextLong() >> (Long.SIZE - bits);
        long cents = x % 1_000_000_000_000L;
        String word = random.nextDouble() < gaps ? "" : "wörd" + x;
        boolean complete = random.nextDouble() >= gaps;
        if (!word.isEmpty()) {
            row.add("word", word);
        }
        row.append("small", (int) x)
                .append("single", x / 3f)
                .append("twice", x / 7.0)
                .append("flag", x > 0);
        row.add(
                "price",
                Binary.fromConstantByteArray(
                        ByteBuffer.allocate(8).putLong(cents).array()));
        if (complete) {
            row.add("large", x);
        }
        if (random.nextDouble() < gaps) {
            return;
        }
        Group list = row.addGroup("v");
        for (int k = 0; k < 3; k++) {
            Group element = list.addGroup("list");
            if (random.nextDouble() < gaps / 3) {
                complete = false;
            } else {
                element.add("element", (float) (x % 5 + k));
            }
        }
        if (complete) {
            rows.add(
                    new double[] {(int) x, x, x / 3f, x / 7.0, x > 0 ? 1 : 0, cents / 100.0, x % 5, x % 5 + 1, x % 5 + 2
                    });
            labels.add(word);
        }
    }
}
