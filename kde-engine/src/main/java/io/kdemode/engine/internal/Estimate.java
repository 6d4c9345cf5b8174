package io.kdemode.engine.internal;

import io.kdemode.api.InputException;
import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.engine.DensityEstimate;
import io.kdemode.engine.Fit;
import io.kdemode.engine.Plugins;
import io.kdemode.engine.Scores;
import io.kdemode.engine.internal.fit.Bandwidth;
import io.kdemode.engine.internal.fit.KernelIntegral;
import io.kdemode.engine.internal.fit.Scalings;
import io.kdemode.engine.internal.fit.Warnings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** The density of some rows once they are scaled and σ is chosen, with the way back to the input's own units. */
public final class Estimate implements DensityEstimate {
    private final DensityModel input;
    private final DensityModel model;
    private final Scaling scaling;
    private final Options options;
    private final List<Dataset> owned;
    private final OptionalDouble logVolume;
    private final Fit fit;
    private final AtomicBoolean closed = new AtomicBoolean();

    private Estimate(DensityModel input, DensityModel model, Scaling scaling, Options options, List<Dataset> owned) {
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
        fit = new Results.FitOf(
                model.size(),
                d,
                model.totalWeight(),
                Plugins.spec(model.kernel()),
                model.bandwidth(),
                options.isBandwidthAutomatic(),
                options.scale(),
                options.seed(),
                Core.backend().name());
    }

    /** Fits rows of this machine. */
    public static Estimate fit(PointSet points, Job job) {
        Dataset rows = Core.backend().dataset(points, job.options().threads());
        return fit(rows, job, new ArrayList<>(List.of(rows)));
    }

    /** Fits rows that live anywhere. Closing the result leaves them open. */
    public static Estimate fit(Dataset rows, Job job) {
        return fit(rows, job, new ArrayList<>());
    }

    private static Estimate fit(Dataset rows, Job job, List<Dataset> owned) {
        Options options = job.options();
        try {
            int names = options.columnNames().size();
            if (names != 0 && names != rows.dimension()) {
                throw new InputException("there are " + names + " column names for " + rows.dimension() + " columns");
            }
            job.begin("scale");
            double given = options.isBandwidthAutomatic() ? 1 : options.bandwidth();
            Function<Dataset, DensityModel> modelOf =
                    data -> Core.backend().model(data, options.kernel(), given, options.threads());
            DensityModel input = modelOf.apply(rows);
            Scaling scaling =
                    Scalings.of(options.scale(), rows, input.columns(), modelOf.andThen(DensityModel::columns));
            Dataset scaled = rows;
            DensityModel model = input;
            if (!scaling.isIdentity()) {
                scaled = rows.derive(scaling);
                owned.add(0, scaled);
                model = modelOf.apply(scaled);
            }
            job.end("scale");
            if (options.isBandwidthAutomatic()) {
                job.begin("bandwidth");
                model = model.with(options.kernel(), Bandwidth.choose(scaled, model));
                job.end("bandwidth");
            }
            return new Estimate(input, model, scaling, options, owned);
        } catch (RuntimeException | Error failure) {
            owned.forEach(Dataset::close);
            throw failure;
        }
    }

    @Override
    public Fit fit() {
        return fit;
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(Warnings.ofFit(model, scaling, options));
    }

    @Override
    public Scores score(PointSet points) {
        return Scoring.at(points, this, options.progress());
    }

    @Override
    public Scores leaveOneOut() {
        return Scoring.leaveOneOut(this, options.progress());
    }

    @Override
    public DensityModel density() {
        if (closed.get()) {
            throw new IllegalStateException("this estimate is closed");
        }
        return model;
    }

    @Override
    public double[] toScaled(double[] point) {
        requireDimension(point.length);
        return scaling.scaled(point);
    }

    @Override
    public double[] fromScaled(double[] point) {
        requireDimension(point.length);
        return scaling.unscaled(point);
    }

    /** Returns the map from the input's own units to those of {@link #density}. */
    public Scaling scaling() {
        return scaling;
    }

    /** Returns what log K must lose to become a log-density in the input's own units; nothing if there is no density. */
    public OptionalDouble logNormaliser() {
        return logVolume.isPresent()
                ? OptionalDouble.of(logVolume.getAsDouble() + Math.log(model.totalWeight()))
                : logVolume;
    }

    /** Copies rows as the user gave them. */
    PointSet inputRows(long... indices) {
        return input.rows(indices);
    }

    void requireDimension(int columns) {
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
