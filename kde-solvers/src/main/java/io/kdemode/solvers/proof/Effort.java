package io.kdemode.solvers.proof;

/** How hard a {@link Prover} works. */
public enum Effort {
    /** A fixed amount of work, small beside the start of a JVM. Inputs too large for it get no proof. */
    SMALL,
    /** Until the share 1 − ε is proved, progress stalls or time runs out. */
    FULL
}
