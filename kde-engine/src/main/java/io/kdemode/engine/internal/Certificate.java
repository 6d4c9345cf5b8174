package io.kdemode.engine.internal;

import io.kdemode.api.internal.DensityModel;
import io.kdemode.solvers.proof.ProofEffort;
import io.kdemode.solvers.proof.ProvedUpperBound;
import io.kdemode.solvers.proof.UpperBoundProver;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The final modes, and what is proved about them.
 *
 * @param method the name of whatever proved the bound; present when the bound is
 */
public record Certificate(List<Peak> peaks, OptionalDouble bound, Optional<String> method) {
    /** Bounds the density, unless the solver already has. If the proof meets a better point, that becomes the answer. */
    public static Certificate prove(DensityModel model, List<Peak> ranked, Search.Outcome found, Job job) {
        Options options = job.options();
        Peak best = ranked.get(0);
        double known = found.upperBound().orElse(Double.POSITIVE_INFINITY);
        Certificate solvers = new Certificate(
                ranked,
                found.upperBound(),
                found.upperBound().isPresent() ? Optional.of(found.solver()) : Optional.empty());
        if (best.value() >= (1 - options.epsilon()) * known) {
            return solvers;
        }
        Optional<ProvedUpperBound> attempt = UpperBoundProver.prove(
                model,
                best.point(),
                best.value(),
                options.epsilon(),
                effort(options),
                job::isOutOfTime,
                options.progress());
        if (attempt.isEmpty()) {
            return solvers;
        }
        ProvedUpperBound proof = attempt.get();
        // Whoever turns refinement off wants to see the recovered point, unless they also asked for a proof.
        List<Peak> peaks = proof.betterPoint().isPresent() && (options.refine() || options.prove())
                ? Ranking.including(proof.betterPoint().get(), model, ranked, job)
                : ranked;
        job.end("prove");
        return known <= proof.bound() && known >= peaks.get(0).value()
                ? new Certificate(peaks, solvers.bound, solvers.method)
                : new Certificate(peaks, OptionalDouble.of(proof.bound()), Optional.of(proof.method()));
    }

    private static ProofEffort effort(Options options) {
        if (!options.prove()) {
            return ProofEffort.SMALL;
        }
        return options.timeLimit() == null ? ProofEffort.FULL : ProofEffort.PATIENT;
    }
}
