package io.kdemode.engine;

import static io.kdemode.engine.Samples.blob;
import static io.kdemode.engine.Samples.filled;
import static io.kdemode.engine.Samples.shuffled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.Pass;
import io.kdemode.api.internal.RowGrouper;
import io.kdemode.api.internal.RowMap;
import io.kdemode.engine.internal.access.ModeFinderAccess;
import io.kdemode.engine.internal.plugin.BackendLoader;
import io.kdemode.engine.internal.report.DatasetNotes;
import java.io.Serializable;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The pipeline must work where the rows cannot be had, only passes over them. */
class ModeFinderAccessTest {
    private record Remote(Dataset rows, AtomicInteger open, AtomicInteger passes) implements Dataset {
        Remote {
            open.incrementAndGet();
        }

        @Override
        public long size() {
            return rows.size();
        }

        @Override
        public int dimension() {
            return rows.dimension();
        }

        @Override
        public <R extends Serializable> R run(Pass<R> pass) {
            passes.incrementAndGet();
            return rows.run(pass);
        }

        @Override
        public <R extends Serializable> R runWithSource(Pass<R> pass) {
            return rows.runWithSource(pass);
        }

        @Override
        public <R extends Serializable> R runGrouped(RowGrouper router, Pass<R> pass) {
            return rows.runGrouped(router, pass);
        }

        @Override
        public Dataset derive(RowMap map) {
            return new Remote(rows.derive(map), open, passes);
        }

        @Override
        public Optional<PointSet> points() {
            return Optional.empty();
        }

        @Override
        public void close() {
            open.decrementAndGet();
            rows.close();
        }
    }

    private static final PointSet POINTS =
            PointSet.of(shuffled(blob(300, filled(140, 0), 1, 1), blob(200, filled(140, 3), 1, 2)));

    private static Remote remote() {
        return new Remote(BackendLoader.backend().dataset(POINTS, 2), new AtomicInteger(), new AtomicInteger());
    }

    @ParameterizedTest
    @EnumSource
    void passesAloneGiveTheSameAnswerAndLeaveNothingOpen(Scale scale) {
        ModeFinder finder = ModeFinder.builder().scale(scale).top(2).build();
        try (Remote rows = remote()) {
            ModeResult result = ModeFinderAccess.find(finder, rows, DatasetNotes.LOCAL);
            ModeResult local = finder.find(POINTS);
            assertThat(result.fit()).isEqualTo(local.fit());
            assertThat(result.best().value()).isCloseTo(local.best().value(), withinPercentage(1e-6));
            assertThat(rows.open()).hasValue(1);
        }
    }

    /** The statistics, a fetch of some rows, and their distances to all. The automatic rule first samples the rows. */
    @ParameterizedTest
    @CsvSource({"AUTO, 4", "REFERENCE, 3", "SCOTT, 1"})
    void theBandwidthTakesFewPasses(BandwidthRule rule, int passes) {
        try (Remote rows = remote()) {
            ModeFinderAccess.fit(ModeFinder.builder().bandwidthRule(rule).build(), rows)
                    .close();
            assertThat(rows.passes()).hasValueLessThanOrEqualTo(passes);
        }
    }
}
