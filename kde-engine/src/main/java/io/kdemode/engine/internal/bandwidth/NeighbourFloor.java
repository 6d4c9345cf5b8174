package io.kdemode.engine.internal.bandwidth;

import io.kdemode.api.internal.Dataset;
import io.kdemode.api.internal.DensityModel;
import io.kdemode.api.spi.Kernel;
import io.kdemode.solvers.support.IndexSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Raises a bandwidth at which the rows would have too few neighbours, judged by one pass from a few probe rows to all the
 * rows. In many dimensions this decides σ, since cross-validation there would make every row a peak.
 */
final class NeighbourFloor {
    private static final int PROBES = 32;

    /**
     * The rows' worth that the median row needs from the others at √2 σ, on large inputs. In many dimensions that is the
     * value at the centre of its cluster, which must stand clear of the row's own 1. At σ itself it needs one row's worth.
     */
    private static final double CENTRE_VALUE = 6;

    /** The greatest factor by which σ is widened for the sake of the densest rows. */
    private static final double MOST_WIDENING = 1.5;

    /** Widening stops once the densest quarter of the rows have this many effective neighbours. */
    private static final double PEAK_ROWS = 128;

    /** In many dimensions a slightly wider kernel reaches the next cluster, so their weight may grow only this much. */
    private static final double MOST_WEIGHT_GAIN = 3;

    /** Widening stops once those neighbours grow more slowly than this power of σ, since their cluster is then nearly used up. */
    private static final double LEAST_GROWTH = 1;

    /** A row with less than this many rows' worth from the others seldom climbs away from itself. */
    private static final double LONE = 0.25;

    private static final double STEP = 1.05;

    private final DistanceHistogram histogram;
    private final Kernel kernel;
    private final boolean isFlat;
    private final double totalWeight;
    private final double observations;

    /** The weight of one observation. */
    private final double unit;

    /** For each probe, the weight of its copies if they count as neighbours. */
    private final double[] copies = new double[PROBES];

    private NeighbourFloor(DistanceHistogram histogram, DensityModel model, RowSample sample, boolean isDiscrete) {
        this.histogram = histogram;
        kernel = model.kernel();
        isFlat = model.surface().isFlat();
        totalWeight = model.totalWeight();
        observations = isDiscrete ? sample.totalWeight() : sample.effectiveSize();
        unit = model.columns().observationWeight() * sample.totalWeight() / observations;
        for (int p = 0; isDiscrete && p < PROBES; p++) {
            copies[p] = Math.max(0, histogram.ownWeight(p) - unit);
        }
    }

    /**
     * Returns σ, or a greater one.
     *
     * @param isDiscrete whether copies of a row are independent observations, and so count as its neighbours
     */
    static double raise(double sigma, Dataset rows, DensityModel model, RowSample sample, boolean isDiscrete) {
        int[] drawn = sample.resample(PROBES);
        double[][] probes = new double[PROBES][];
        Arrays.setAll(probes, p -> sample.points()[drawn[p]]);
        NeighbourFloor floor = new NeighbourFloor(
                rows.run(new DistanceHistogram.Measure(
                        probes, sigma, model.surface().resolution())),
                model,
                sample,
                isDiscrete);
        return sigma * floor.widened(DistanceHistogram.leastWidth(1, floor::hasNeighbours));
    }

    /** Tells whether half of the probes have enough neighbours. A dozen rows may be four clusters, so few rows need fewer. */
    private boolean hasNeighbours(double width) {
        double atCentre = unit * Math.min(CENTRE_VALUE, Math.sqrt(observations) / 2.5);
        int satisfied = 0;
        for (int p = 0; p < PROBES; p++) {
            double reachable = (totalWeight - histogram.ownWeight(p) + copies[p]) / 4;
            if (neighbourWeight(p, width) >= Math.min(reachable, Math.min(unit, atCentre / 2))
                    && neighbourWeight(p, Math.sqrt(2) * width) >= Math.min(reachable, atCentre)) {
                satisfied++;
            }
        }
        return 2 * satisfied >= PROBES;
    }

    /**
     * Widens the kernel a little while that helps. The place of a peak that rests on few rows is mostly noise, and rows with
     * almost no neighbours are peaks of their own.
     */
    private double widened(double least) {
        int[] order = IndexSort.descending(PROBES, p -> neighbourWeight(p, least));
        int[] densest = Arrays.copyOf(order, PROBES / 4);
        int typical = densest[densest.length / 2];
        double mostWeight = MOST_WEIGHT_GAIN * neighbourWeight(typical, least);
        double width = least;
        while (width * STEP <= MOST_WIDENING * least
                && neighbourWeight(typical, width * STEP) <= mostWeight
                && (peaksGainRows(densest, width) || (isFlat && manyRowsAreLone(width)))) {
            width *= STEP;
        }
        return width;
    }

    private boolean peaksGainRows(int[] densest, double width) {
        double rows = effectiveNeighbours(densest, width);
        return rows < Math.min(PEAK_ROWS, observations / 4)
                && effectiveNeighbours(densest, width * STEP) > rows * Math.pow(STEP, LEAST_GROWTH);
    }

    /** This is not asked on a sphere, where the hills of embeddings merge before most rows have neighbours. */
    private boolean manyRowsAreLone(double width) {
        return IntStream.range(0, PROBES)
                        .filter(p -> neighbourWeight(p, width) < LONE * unit)
                        .count()
                > PROBES / 5;
    }

    private double neighbourWeight(int probe, double width) {
        return copies[probe] + histogram.sumOverOthers(probe, kernel::value, width);
    }

    /** Returns the median over some probes of (Σκ)² / Σκ². */
    private double effectiveNeighbours(int[] probes, double width) {
        double[] counts = new double[probes.length];
        for (int i = 0; i < counts.length; i++) {
            double sum = neighbourWeight(probes[i], width);
            double squares =
                    copies[probes[i]] + histogram.sumOverOthers(probes[i], t -> Math.pow(kernel.value(t), 2), width);
            counts[i] = squares > 0 ? sum / squares * (sum / unit) : 0;
        }
        Arrays.sort(counts);
        return counts[counts.length / 2];
    }
}
