package io.kdemode.engine.internal.contract;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.internal.plugin.ProviderGuard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Runs test problems on a provider. It may decline some of them, but declining all of them is a violation. */
final class ContractTrials {
    /** The kernels to try first, one of each shape: smooth, with a cusp, not convex, and with a jump. */
    private static final Set<String> UNLIKE = Set.of("gaussian", "generalized-gaussian", "flat-top", "box");

    private final String methods;
    private final ContractViolations violations;
    private boolean any;
    private String refusal = "it supports none of the installed kernels";

    ContractTrials(String methods, ContractViolations violations) {
        this.methods = methods;
        this.violations = violations;
    }

    void run(Runnable trial) {
        boolean before = any;
        any = true;
        violations.attempt(methods, () -> {
            try {
                trial.run();
            } catch (InputException declined) {
                any = before;
                refusal = "it refused all: " + declined.getMessage();
            } catch (RuntimeException thrown) {
                if (!violations.isFaultOfAnotherPlugin(thrown)) {
                    throw thrown;
                }
                any = before;
                refusal = "the " + thrown.getMessage();
            }
        });
    }

    /** Returns a few of the kernels that a provider supports. */
    List<Kernel> choose(List<Kernel> kernels, Predicate<Kernel> supports) {
        List<Kernel> chosen = new ArrayList<>();
        violations.attempt(
                "supports",
                () -> kernels.stream()
                        .filter(kernel -> supports.test((Kernel) ProviderGuard.unwrap(kernel)))
                        .sorted(Comparator.comparing(kernel -> !UNLIKE.contains(kernel.name())))
                        .limit(UNLIKE.size())
                        .forEach(chosen::add));
        return chosen;
    }

    void requireAny() {
        violations.require(any, "it must accept a small test problem", () -> refusal);
    }
}
