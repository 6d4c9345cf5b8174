package io.kdemode.api;

/**
 * Receives reports on the progress of long work. Calls may come from any thread, one at a time, and should return quickly.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (stage, done, total) -> {};

    /**
     * Reports that {@code done} of {@code total} units of a stage are finished.
     *
     * @param stage a short name to display, such as "sketch"; the names may change between releases
     * @param total zero when the length of the stage is unknown
     */
    void update(String stage, long done, long total);
}
