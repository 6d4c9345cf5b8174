package io.kdemode.api.internal;

import io.kdemode.api.Neighbour;
import java.util.List;

/**
 * What the density at a point rests on.
 *
 * @param value K, as a float64 sum
 * @param effectiveRows K² over its variance, which is Σ uⱼκⱼ² for counts and Σ uⱼ²κⱼ² for importance weights
 * @param nearest rows of positive weight: nearest first, then by index
 */
public record PointSupport(double value, double effectiveRows, List<Neighbour> nearest) {}
