package io.kdemode.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Seeded rows, and frames that hold them. */
final class Frames {
    private Frames() {}

    /** Returns unit normal rows around three centres, which have a half, a third and a sixth of them. */
    static double[][] blobs(int n, int d, long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[n][d];
        for (int i = 0; i < n; i++) {
            int centre = i % 6 < 3 ? 0 : i % 6 < 5 ? 1 : 2;
            Arrays.setAll(rows[i], k -> random.nextGaussian() + (k % 3 == centre ? 6 : 0));
        }
        return rows;
    }

    /** Returns the columns v, w = 1 + index mod 3, and id = "r" + index. */
    static Dataset<Row> of(SparkSession spark, double[][] vectors, int partitions) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < vectors.length; i++) {
            rows.add(RowFactory.create(vectors[i], 1 + i % 3, "r" + i));
        }
        return of(spark, StructType.fromDDL("v array<double>, w int, id string"), rows, partitions);
    }

    static Dataset<Row> of(SparkSession spark, StructType schema, List<Row> rows, int partitions) {
        return spark.createDataFrame(
                JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions), schema);
    }

    /** Returns the weights of column w. */
    static double[] weights(int n) {
        double[] weights = new double[n];
        Arrays.setAll(weights, i -> 1 + i % 3);
        return weights;
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }
}
