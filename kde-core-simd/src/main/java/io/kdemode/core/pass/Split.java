package io.kdemode.core.pass;

import java.io.Serializable;

/**
 * One cut of a random-projection tree: the rows with (row − origin) · direction below a height are under it.
 *
 * @param origin one of the rows, so that an offset costs no digits
 * @param below how many of the rows that it was drawn from lie under the cut
 */
record Split(double[] origin, double[] direction, double height, int below) implements Serializable {}
