package io.kdemode.engine;

/**
 * How the columns are normalised before distances are computed. Bandwidths and distances are then in scaled units.
 * Locations and log-densities stay in the input's own units. Constant columns are never stretched.
 *
 * @since 0.1.0
 */
public enum Scale {
    /** Leaves the columns as they are: right for pixels and embeddings, whose columns share a unit. */
    NONE,

    /** Divides each column by its standard deviation. */
    STANDARD,

    /**
     * Divides each column by its interquartile range / 1.349. That equals the standard deviation for normal data, and
     * is robust to outliers. A column whose quartiles are equal is divided by its standard deviation.
     */
    ROBUST,

    /**
     * Makes the covariance the identity, so that distances are Mahalanobis distances. Directions in which the rows do
     * not vary, as with collinear columns, are not stretched.
     */
    WHITEN
}
