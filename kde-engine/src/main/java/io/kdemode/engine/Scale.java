package io.kdemode.engine;

/**
 * How the columns are put on one footing before distances are taken. Bandwidths and distances are then in scaled units.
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
     * Divides each column by its interquartile range over 1.349, which is the standard deviation of normal data and
     * which outliers do not move. A column whose quartiles are equal is divided by its standard deviation.
     */
    ROBUST,

    /**
     * Makes the covariance the identity, so that distances are Mahalanobis distances. Directions in which the rows do
     * not vary, as with collinear columns, are not stretched.
     */
    WHITEN
}
