package io.kdemode.core.cells;

/** The weight of the rows in each cube of a box, and the weighted sums of their places within it. Each thread needs its own. */
interface CubeSums {
    /** Takes in a block of rows. It may overwrite their places. */
    void add(PlacedRows block);

    /** Adds the cubes from {@code from} up to {@code to} to an array that holds, for each, its weight and then a sum for each axis. */
    void addTo(double[] totals, int from, int to);
}
