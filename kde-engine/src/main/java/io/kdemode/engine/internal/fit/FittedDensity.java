package io.kdemode.engine.internal.fit;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.internal.geometry.Geometry;
import io.kdemode.engine.internal.geometry.SurfaceDensity;
import io.kdemode.engine.internal.plugin.BackendLoader;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** The density of some rows once they are scaled and σ is chosen, with the way back to the input's own units. */
public final class FittedDensity implements AutoCloseable {
    private final Dataset inputDataset;
    private final DensityModel input;
    private final DensityModel model;
    private final Geometry geometry;
    private final FinderOptions options;
    private final List<Dataset> owned;
    private final OptionalDouble logVolume;

    private final AtomicBoolean closed = new AtomicBoolean();

    private FittedDensity(
            Dataset inputDataset,
            DensityModel input,
            DensityModel model,
            Geometry geometry,
            FinderOptions options,
            List<Dataset> owned) {
        this.inputDataset = inputDataset;
        this.input = input;
        this.model = model;
        this.geometry = geometry;
        this.options = options;
        this.owned = owned;
        OptionalDouble integral = SurfaceIntegral.log(model.kernel(), model.bandwidth(), geometry.surface());
        logVolume = integral.isPresent() ? OptionalDouble.of(integral.getAsDouble() + geometry.logVolume()) : integral;
    }

    /** Fits rows of this machine. */
    public static FittedDensity fit(PointSet points, RunContext run) {
        Dataset rows = BackendLoader.backend().dataset(points, run.options().threads());
        return fit(rows, run, new ArrayList<>(List.of(rows)));
    }

    /** Fits rows that live anywhere. Closing the result leaves them open. */
    public static FittedDensity fit(Dataset rows, RunContext run) {
        return fit(rows, run, new ArrayList<>());
    }

    private static FittedDensity fit(Dataset rows, RunContext run, List<Dataset> owned) {
        FinderOptions options = run.options();
        try {
            int names = options.columnNames().size();
            if (names != 0 && names != rows.dimension()) {
                throw new InputException("there are " + names + " column names for " + rows.dimension() + " columns");
            }
            run.begin("scale");
            double given = options.isBandwidthAutomatic() ? 1 : options.bandwidth();
            Function<Dataset, DensityModel> modelOf =
                    data -> BackendLoader.backend().model(data, options.kernel(), given, options.threads());
            DensityModel input = modelOf.apply(rows);
            Geometry geometry = options.geometry()
                    .fit(rows, input.columns(), options.columnNames(), modelOf.andThen(DensityModel::columns));
            Dataset scaled = rows;
            DensityModel model = input;
            if (!geometry.isIdentity()) {
                scaled = rows.derive(geometry);
                owned.add(0, scaled);
                model = SurfaceDensity.of(modelOf.apply(scaled), geometry.surface());
            }
            run.end("scale");
            if (options.isBandwidthAutomatic()) {
                run.begin("bandwidth");
                model = model.with(options.kernel(), options.bandwidthRule().choose(scaled, model, input, geometry));
                run.end("bandwidth");
            }
            return new FittedDensity(rows, input, model, geometry, options, owned);
        } catch (RuntimeException | Error failure) {
            owned.forEach(Dataset::close);
            throw failure;
        }
    }

    /** Returns the options that the rows were fitted with. */
    public FinderOptions options() {
        return options;
    }

    /** Returns the density of the scaled rows. */
    public DensityModel density() {
        if (closed.get()) {
            throw new IllegalStateException("this estimate is closed");
        }
        return model;
    }

    /** Maps a point from the input's own units to those of {@link #density}. */
    public double[] toScaled(double[] point) {
        requireDimension(point.length);
        Optional<String> fault = geometry.fault(point);
        if (fault.isPresent()) {
            throw new InputException("the point " + fault.get());
        }
        return geometry.scaled(point);
    }

    /** Maps a point from the units of {@link #density} to the input's own. */
    public double[] fromScaled(double[] point) {
        requireDimension(point.length, model);
        return geometry.unscaled(point);
    }

    /** Returns the map from the input's own units to those of {@link #density}. */
    public Geometry geometry() {
        return geometry;
    }

    /** Returns what to subtract from log K to get a log-density in the input's own units; nothing if there is no density. */
    public OptionalDouble logNormaliser() {
        return logVolume.isPresent()
                ? OptionalDouble.of(logVolume.getAsDouble() + Math.log(model.totalWeight()))
                : logVolume;
    }

    /** Returns the rows as the user gave them. */
    public Dataset inputDataset() {
        return inputDataset;
    }

    /** Returns the statistics of the rows as the user gave them. */
    public ColumnStatistics inputColumns() {
        return input.columns();
    }

    /** Copies rows as the user gave them. */
    public PointSet inputRows(long... indices) {
        return input.rows(indices);
    }

    /** Refuses points with another number of columns than the rows have. */
    public void requireDimension(int columns) {
        requireDimension(columns, input);
    }

    private static void requireDimension(int columns, DensityModel model) {
        if (columns != model.dimension()) {
            throw new InputException(
                    "the points have " + columns + " columns, but the density's rows have " + model.dimension());
        }
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            owned.forEach(Dataset::close);
        }
    }
}
