package io.kdemode.spark;

import org.apache.spark.sql.SparkSession;

/** Spark sessions that stay on this machine. A JVM has one at a time, and the test classes share the local one. */
public final class Sessions {
    private Sessions() {}

    /** Returns a session with two threads, in which a task may fail twice. */
    public static SparkSession local() {
        return builder("local[2,3]").getOrCreate();
    }

    static SparkSession.Builder builder(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 4)
                .config("spark.sql.warehouse.dir", "target/warehouse");
    }

    static void stop() {
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
    }
}
