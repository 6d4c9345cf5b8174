package io.kdemode.core.cells;

import java.util.Arrays;

/**
 * Sums of rows of weight 1, in one {@code long} for each cube, so that a large box misses the cache less often. The side of a
 * cube is divided into equal steps, and a place is rounded to the middle of its step. A word's low 52 bits hold a field for each
 * axis, which sums the numbers of those steps. The count of the rows lies above them. A word is set aside when it is full.
 */
final class FixedPointCubeSums implements CubeSums {
    private static final int COUNT_SHIFT = 52;
    private static final int MOST_HEADROOM_BITS = 10;

    /** Replaces the exponent of {@link PlacedRows#LOW_BITS} by a count of one. */
    private static final long COUNT_OF_ONE = (1L << COUNT_SHIFT) - Double.doubleToRawLongBits(PlacedRows.LOW_BITS);

    private final int dimension;
    private final int fieldBits;
    private final double steps;

    /** The least word with as many rows as the fields have room for. */
    private final long fullWord;

    /** For each number of a block, the value of the lowest bit of its field. */
    private final double[] fieldUnits;

    private final long[] words;

    /** The number of a cube and then a full word of it, in turns. */
    private long[] setAside = new long[2];

    private int setAsideLength;

    FixedPointCubeSums(LatticeBox box) {
        dimension = box.dimension();
        fieldBits = COUNT_SHIFT / dimension;
        int headroomBits = Math.min(MOST_HEADROOM_BITS, fieldBits / 2);
        steps = Math.scalb(1.0, fieldBits - headroomBits);
        fullWord = 1L << (COUNT_SHIFT + headroomBits);
        fieldUnits = PlacedRows.forEveryRow(dimension, k -> Math.scalb(1.0, k * fieldBits));
        words = new long[box.cubes()];
    }

    @Override
    public void add(PlacedRows block) {
        toFields(block.places, block.count * dimension);
        addRows(block.cubes, block.places, block.count);
    }

    private void toFields(double[] places, int length) {
        for (int i = 0; i < length; i++) {
            places[i] = Math.floor(places[i] * steps) * fieldUnits[i];
        }
    }

    private void addRows(int[] cubes, double[] fields, int count) {
        int d = dimension;
        for (int i = 0, at = 0; i < count; i++, at += d) {
            int cube = cubes[i];
            long word = words[cube] + (PlacedRows.bitsOfRowSum(fields, at, d) + COUNT_OF_ONE);
            words[cube] = word;
            if (word >= fullWord) {
                setAside(cube);
            }
        }
    }

    private void setAside(int cube) {
        if (setAsideLength == setAside.length) {
            setAside = Arrays.copyOf(setAside, 2 * setAsideLength);
        }
        setAside[setAsideLength++] = cube;
        setAside[setAsideLength++] = words[cube];
        words[cube] = 0;
    }

    @Override
    public void addTo(double[] totals, int from, int to) {
        for (int cube = from; cube < to; cube++) {
            if (words[cube] != 0) {
                unpack(words[cube], totals, (cube - from) * (dimension + 1));
            }
        }
        for (int i = 0; i < setAsideLength; i += 2) {
            int cube = (int) setAside[i];
            if (cube >= from && cube < to) {
                unpack(setAside[i + 1], totals, (cube - from) * (dimension + 1));
            }
        }
    }

    private void unpack(long word, double[] totals, int start) {
        double count = (double) (word >>> COUNT_SHIFT);
        totals[start] += count;
        for (int k = 0; k < dimension; k++) {
            long field = (word >>> (k * fieldBits)) & ((1L << fieldBits) - 1);
            totals[start + 1 + k] += ((double) field + count / 2) * (1 / steps);
        }
    }
}
