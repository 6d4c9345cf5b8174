package io.kdemode.spark;

import io.kdemode.api.PointSet;
import io.kdemode.engine.ModeFinder;
import io.kdemode.engine.ModeResult;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPInputStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Prints the tables of docs/spark.md. It is no test: the script kde-spark/measure starts it. */
final class Measure {
    private static final StructType SCHEMA = StructType.fromDDL("v array<float>");
    private static final int DIMENSION = 768;
    private static final int PARTITION_ROWS = 20_000;
    private static final String EXPONENTIAL = "generalized-gaussian:alpha=0.5";

    private final SparkSession spark = Sessions.builder("local[*]")
            // One partition for each file.
            .config("spark.sql.files.openCostInBytes", "1g")
            .config("spark.sql.files.maxPartitionBytes", "1g")
            .getOrCreate();

    /** Adds up what the tasks report. */
    private static final class Meter extends SparkListener {
        final AtomicLong tasks = new AtomicLong();
        final AtomicLong cpuNanos = new AtomicLong();
        final AtomicLong shuffled = new AtomicLong();
        final AtomicLong returned = new AtomicLong();

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            TaskMetrics metrics = end.taskMetrics();
            tasks.incrementAndGet();
            cpuNanos.addAndGet(metrics.executorCpuTime() + metrics.executorDeserializeCpuTime());
            shuffled.addAndGet(metrics.shuffleWriteMetrics().bytesWritten());
            returned.addAndGet(metrics.resultSize());
        }
    }

    /** Takes a scratch directory and, for the table of values in place of that of costs, a gzipped IDX file. */
    public static void main(String[] args) throws IOException, TimeoutException {
        Locale.setDefault(Locale.ROOT);
        Measure measure = new Measure();
        if (args.length == 1) {
            measure.costs(Path.of(args[0]));
        } else {
            measure.values(Path.of(args[0]), images(Path.of(args[1])));
        }
        Sessions.stop();
    }

    private void costs(Path scratch) throws TimeoutException {
        SparkModeFinder finder =
                SparkModeFinder.builder(ModeFinder.builder().build()).build();
        Dataset<Row> small = stored(mixture(2 * PARTITION_ROWS), scratch.resolve("n"));
        Dataset<Row> large = stored(mixture(20 * PARTITION_ROWS), scratch.resolve("10n"));
        for (int warmUp = 0; warmUp < 2; warmUp++) {
            finder.find(small);
        }
        System.out.println("| Rows | Partitions | Wall time | Task CPU time | Full passes | Sketch passes | Tasks"
                + " | Shuffled | To the driver |\n" + "| ---: ".repeat(9) + "|");
        for (Dataset<Row> frame : List.of(small, large)) {
            Meter meter = new Meter();
            spark.sparkContext().listenerBus().waitUntilEmpty();
            spark.sparkContext().addSparkListener(meter);
            long start = System.nanoTime();
            ModeResult result = finder.find(frame);
            double seconds = (System.nanoTime() - start) / 1e9;
            spark.sparkContext().listenerBus().waitUntilEmpty();
            spark.sparkContext().removeSparkListener(meter);
            System.out.printf(
                    "| %,d | %d | %.1f s | %.1f s | %.0f | %.0f | %d | %.1f MB | %.1f MB |%n",
                    result.fit().size(),
                    frame.rdd().getNumPartitions(),
                    seconds,
                    meter.cpuNanos.get() / 1e9,
                    result.run().figures().get("fullPasses"),
                    result.run().figures().get("sketchPasses"),
                    meter.tasks.get(),
                    meter.shuffled.get() / 1e6,
                    meter.returned.get() / 1e6);
        }
    }

    /** Returns rows in 100 normal clusters of unequal size, each about as wide as they lie apart. */
    private Dataset<Row> mixture(int n) {
        MapFunction<Long, Row> draw = index -> {
            SplittableRandom noise = new SplittableRandom(index);
            SplittableRandom centre = new SplittableRandom(-1 - (long) (100 * Math.pow(noise.nextDouble(), 2)));
            float[] row = new float[DIMENSION];
            for (int k = 0; k < row.length; k++) {
                row[k] = (float) (centre.nextGaussian() + noise.nextGaussian());
            }
            return RowFactory.create((Object) row);
        };
        return spark.range(0, n, 1, n / PARTITION_ROWS).map(draw, Encoders.row(SCHEMA));
    }

    private void values(Path scratch, float[][] images) {
        List<Row> rows = new ArrayList<>();
        for (float[] image : images) {
            rows.add(RowFactory.create((Object) image));
        }
        List<Dataset<Row>> frames = new ArrayList<>();
        for (int files : new int[] {1, 8, 64}) {
            frames.add(stored(Frames.of(spark, SCHEMA, rows, 64).coalesce(files), scratch.resolve("in" + files)));
        }
        System.out.print("| Kernel | Bandwidth | One machine |");
        frames.forEach(frame -> System.out.printf(" In %d |", frame.rdd().getNumPartitions()));
        System.out.println("\n| --- " + "| ---: ".repeat(5) + "|");
        List.of(70, 200, 400, 600, 1800).forEach(bandwidth -> values("gaussian", bandwidth, images, frames));
        List.of(20, 60, 200, 1100).forEach(bandwidth -> values(EXPONENTIAL, bandwidth, images, frames));
    }

    private static void values(String kernel, int bandwidth, float[][] images, List<Dataset<Row>> frames) {
        ModeFinder finder =
                ModeFinder.builder().kernel(kernel).bandwidth(bandwidth).build();
        double local = finder.find(PointSet.of(images)).best().value();
        System.out.printf("| `%s` | %d | %.6g |", kernel, bandwidth, local);
        for (Dataset<Row> frame : frames) {
            ModeResult result = SparkModeFinder.builder(finder).build().find(frame);
            System.out.printf(
                    " %.6g (%.0f) |",
                    result.best().value(), result.run().figures().get("fullPasses"));
        }
        System.out.println();
    }

    private Dataset<Row> stored(Dataset<Row> frame, Path directory) {
        frame.write().parquet(directory.toString());
        return spark.read().parquet(directory.toString());
    }

    private static float[][] images(Path idx) throws IOException {
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(idx)))) {
            if (in.readInt() != 0x803) {
                throw new IOException(idx + " does not hold images of bytes");
            }
            float[][] images = new float[in.readInt()][in.readInt() * in.readInt()];
            for (float[] image : images) {
                byte[] pixels = in.readNBytes(image.length);
                for (int k = 0; k < image.length; k++) {
                    image[k] = Byte.toUnsignedInt(pixels[k]);
                }
            }
            return images;
        }
    }
}
