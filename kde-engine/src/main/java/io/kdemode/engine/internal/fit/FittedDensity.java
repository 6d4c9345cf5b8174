package io.kdemode.engine.internal.fit;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.ColumnStatistics;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.internal.plugin.BackendLoader;
import io.kdemode.engine.internal.run.FinderOptions;
import io.kdemode.engine.internal.run.RunContext;
import io.kdemode.engine.internal.scale.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** The density of some rows once they are scaled and σ is chosen, with the way back to the input's own units. */
public final class FittedDensity implements AutoCloseable {
    private final Dataset inputDataset;
    private final DensityModel input;
    private final DensityModel model;
    private final Scaling scaling;
    private final FinderOptions options;
    private final List<Dataset> owned;
    private final OptionalDouble logVolume;

    private final AtomicBoolean closed = new AtomicBoolean();

    private FittedDensity(
            Dataset inputDataset,
            DensityModel input,
            DensityModel model,
            Scaling scaling,
            FinderOptions options,
            List<Dataset> owned) {
        this.inputDataset = inputDataset;
        this.input = input;
        this.model = model;
        this.scaling = scaling;
        this.options = options;
        this.owned = owned;
        int d = model.dimension();
        OptionalDouble integral = KernelIntegral.log(model.kernel(), d);
        logVolume = integral.isPresent()
                ? OptionalDouble.of(integral.getAsDouble() + d * Math.log(model.bandwidth()) + scaling.logVolume())
                : integral;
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
            Scaling scaling = options.scale().fit(rows, input.columns(), modelOf.andThen(DensityModel::columns));
            Dataset scaled = rows;
            DensityModel model = input;
            if (!scaling.isIdentity()) {
                scaled = rows.derive(scaling);
                owned.add(0, scaled);
                model = modelOf.apply(scaled);
            }
            run.end("scale");
            if (options.isBandwidthAutomatic()) {
                run.begin("bandwidth");
                model = model.with(options.kernel(), options.bandwidthRule().choose(scaled, model));
                run.end("bandwidth");
            }
            return new FittedDensity(rows, input, model, scaling, options, owned);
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
        return scaling.scaled(point);
    }

    /** Maps a point from the units of {@link #density} to the input's own. */
    public double[] fromScaled(double[] point) {
        requireDimension(point.length);
        return scaling.unscaled(point);
    }

    /** Returns the map from the input's own units to those of {@link #density}. */
    public Scaling scaling() {
        return scaling;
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
