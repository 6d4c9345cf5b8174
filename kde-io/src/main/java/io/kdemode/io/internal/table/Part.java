package io.kdemode.io.internal.table;

import io.kdemode.api.PointSet;
import java.util.List;

/**
 * What one file held.
 *
 * @param shape the shape of one row
 * @param dropped the file's rows that were left out, counted from 0, ascending
 */
public record Part(PointSet points, Layout layout, List<Integer> shape, long[] dropped) {}
