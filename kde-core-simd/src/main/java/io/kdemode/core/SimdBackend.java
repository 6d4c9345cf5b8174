package io.kdemode.core;

import io.kdemode.api.PointSet;
import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.internal.NumericBackend;
import io.kdemode.api.spi.Kernel;
import io.kdemode.core.data.LocalDataset;
import io.kdemode.core.pass.ColumnsPass;
import io.kdemode.core.pass.Distances;
import io.kdemode.core.simd.Simd;

/** The numeric core, as the service that the engine looks up. */
public final class SimdBackend implements NumericBackend {
    /** Multiply-adds that a default search spends on each number of the input, roughly. */
    private static final int SEARCH_WORK = 1500;

    /** Makes the service. */
    public SimdBackend() {}

    @Override
    public String name() {
        return Simd.name();
    }

    @Override
    public void warmUp() {
        Simd.warmUp();
    }

    @Override
    public Dataset dataset(PointSet points, int threads) {
        return new LocalDataset(points, threads);
    }

    @Override
    public double[][] squaredDistances(PointSet rows, double[][] points) {
        return Distances.squared(rows, points);
    }

    @Override
    public DensityModel model(Dataset rows, Kernel kernel, double bandwidth, int threads) {
        PassModel.checkBandwidth(bandwidth);
        Simd.expect((long) ((double) rows.size() * (rows.dimension() + 16) * SEARCH_WORK));
        return new PassModel(rows, ColumnsPass.over(rows), kernel, bandwidth, threads);
    }
}
