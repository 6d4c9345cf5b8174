package io.kdemode.io;

import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.kdemode.api.InputException;
import io.kdemode.io.Samples.Read;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/** Whatever happens to a file, the result is data or a clear error. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class DamageTest {
    private static final Duration HANG = Duration.ofMinutes(2);
    private static final byte[] TELLING = "\0\1\n\r\t \"#,;.-e09(\u007F".getBytes(UTF_8);

    /** Files that say how long they are. */
    private static final List<String> COUNTED = List.of(
            "version1.npy",
            "version3.npy",
            "fortran-cube.npy",
            "xy.npz",
            "real.idx",
            "images-idx3-ubyte.gz",
            "word2vec.bin",
            "duckdb.parquet",
            "duckdb-v2.parquet",
            "types.parquet",
            "polars.parquet",
            "arrow.parquet",
            "pandas.xlsx",
            "ann.hdf5",
            "layouts.h5",
            "variants-new.h5",
            "polars-lz4.arrow",
            "batches.feather",
            "types.arrow",
            "types.safetensors",
            "records.json",
            "pandas.csv.zst",
            "pandas.csv.xz",
            "pandas.csv.bz2");

    private static final List<String> OPEN_ENDED = List.of(
            "real.fvecs",
            "whole.bvecs",
            "word2vec.txt",
            "glove.txt",
            "pandas.csv",
            "pandas-bare.csv",
            "german.csv",
            "utf16.txt",
            "savetxt.txt",
            "gaps.parquet",
            "polars-zstd.arrows",
            "batches.arrows",
            "embeddings.jsonl",
            "zero-based.svm",
            "emb-np2.csv",
            "warm.csv");

    private static final Map<String, String> PARTS =
            Map.of("variants-new.h5", "real/rows", "types.safetensors", "bf16");

    @Provide
    Arbitrary<String> counted() {
        return Arbitraries.of(COUNTED);
    }

    @Provide
    Arbitrary<String> any() {
        return Arbitraries.oneOf(counted(), Arbitraries.of(OPEN_ENDED));
    }

    @Property(tries = 6000, seed = "1")
    void aMutatedFileIsDataOrAnError(@ForAll("any") String name, @ForAll long seed) {
        Random random = new Random(seed + name.hashCode());
        boolean read =
                attempt(name, mutate(bytes(name), random), random.nextBoolean()).isPresent();
        Statistics.label("read").collect(read).coverage(both -> {
            both.check(true).percentage(share -> share > 10);
            both.check(false).percentage(share -> share > 10);
        });
    }

    @Property(tries = 1000, seed = "2")
    void aCutOffFileIsDataOrAnError(@ForAll("any") String name, @ForAll @IntRange(max = 9999) int place) {
        byte[] content = bytes(name);
        Optional<Read> read = attempt(name, Arrays.copyOf(content, place % content.length), false);
        // A few bytes of any header are also a line of text.
        if (COUNTED.contains(name) && place % content.length > 16) {
            assertThat(read).isEmpty();
        }
    }

    /** A checksum would stop the damage before it reached the parsers within. */
    @Property(tries = 300, seed = "3")
    void anArchiveOfMutatedEntriesIsDataOrAnError(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String name = random.nextBoolean() ? "xy.npz" : "report.xlsx";
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes(name)));
                ZipOutputStream out = new ZipOutputStream(archive)) {
            for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
                byte[] content = in.readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(random.nextInt(4) == 0 ? mutate(content, random) : content);
            }
        }
        attempt(name, archive.toByteArray(), false);
    }

    @Property(tries = 3000, seed = "4")
    void textOfAnyShapeIsDataOrAnError(@ForAll long seed) {
        Random random = new Random(seed);
        String[] pieces = {
            "1", "0", "2.5", "3,5", "a", "b", ",", ",", ";", "\t", " ", " ", "\n", "\n", "\n", "\r", "\"", "#", "NA",
            "\uFEFF", "(m)", "Total"
        };
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(30), 0, pieces.length).forEach(i -> text.append(pieces[i]));
        attempt(text.toString(), text.toString().getBytes(UTF_8), random.nextBoolean());
    }

    private static byte[] mutate(byte[] content, Random random) {
        byte[] result = content.clone();
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(result.length);
            int span = Math.min(1 + random.nextInt(8), result.length - at);
            switch (random.nextInt(6)) {
                case 0 -> result[at] = (byte) random.nextInt();
                case 1 -> result[at] = TELLING[random.nextInt(TELLING.length)];
                case 2 -> Arrays.fill(result, at, at + span, (byte) -1);
                case 3 -> result = splice(result, at, at + span);
                case 4 -> result = splice(result, at + span, at);
                default -> result[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return result;
    }

    /** Joins a start of the content to an end of it. */
    private static byte[] splice(byte[] content, int until, int from) {
        byte[] result = Arrays.copyOf(content, until + content.length - from);
        System.arraycopy(content, from, result, until, content.length - from);
        return result;
    }

    private static Optional<Read> attempt(String name, byte[] content, boolean drop) {
        PointReader.Builder options = with().dropMissing(drop)
                .format(name.endsWith("vecs") ? name.substring(name.indexOf('.') + 1) : "auto")
                .exclude(name.equals("gaps.parquet") ? List.of("ragged") : List.of());
        Optional.ofNullable(PARTS.get(name)).ifPresent(options::part);
        return assertTimeoutPreemptively(HANG, () -> {
            try {
                Read read = piped(content, options);
                assertThat(Arrays.stream(read.rows()).flatMapToDouble(Arrays::stream))
                        .as(name)
                        .isNotEmpty()
                        .allMatch(Double::isFinite);
                return Optional.of(read);
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .as(name)
                        .startsWith("standard input: ")
                        .doesNotContain("\n", "Exception", "(null)", "of memory", "Java was given");
                return Optional.empty();
            } catch (RuntimeException e) {
                throw new AssertionError(name, e);
            }
        });
    }
}
