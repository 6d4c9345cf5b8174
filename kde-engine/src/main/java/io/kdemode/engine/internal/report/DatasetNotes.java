package io.kdemode.engine.internal.report;

import io.kdemode.engine.internal.plugin.BackendLoader;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** What only the owner of a dataset knows about a run over it. It is asked once the passes are done. */
public interface DatasetNotes {
    /** Has nothing to add, for rows on this machine. */
    DatasetNotes LOCAL = new DatasetNotes() {};

    /** Returns the name of the numeric core that ran the passes. */
    default String backend() {
        return BackendLoader.backend().name();
    }

    /** Returns warnings to put before those of the run. */
    default List<String> warnings() {
        return List.of();
    }

    /** Returns figures to add to those of the run. */
    default Map<String, Double> figures() {
        return Map.of();
    }

    /** Returns a map from some indices in the dataset to the row numbers that the user knows those rows by. */
    default LongUnaryOperator rowNumbers(long[] indices) {
        return LongUnaryOperator.identity();
    }
}
