package io.kdemode.engine;

/**
 * What the rows are, and so how distances between them are taken.
 *
 * @since 0.2.0
 */
public enum Metric {
    /** Points of ℝᵈ. Columns may be {@linkplain Scale scaled}, or {@linkplain ModeFinder.Builder#period periodic}. */
    EUCLIDEAN,

    /**
     * Directions, such as embeddings. Rows and modes are scaled to length 1, and the distance is the chord between them,
     * √(2 − 2 cos θ). Densities are per unit area of the unit sphere.
     */
    COSINE,

    /**
     * Places: latitude and then longitude, in degrees. Bandwidths and distances are chords in km, on a sphere of radius
     * 6371.0088 km, and densities are per km². Longitudes come back in (−180, 180].
     */
    GEOGRAPHIC
}
