package io.kdemode.engine.internal.contract;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.engine.PluginException;
import io.kdemode.engine.internal.plugin.Guard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Test problems for a provider that may decline some of them. To decline all would be to pass unchecked. */
final class Trials {
    /** The kernels to try first: smooth, with a cusp, not convex, and with a jump. */
    private static final Set<String> UNLIKE = Set.of("gaussian", "generalized-gaussian", "flat-top", "box");

    private final String methods;
    private final Findings findings;
    private boolean any;
    private String refusal = "it supports none of the installed kernels";

    Trials(String methods, Findings findings) {
        this.methods = methods;
        this.findings = findings;
    }

    void run(Runnable trial) {
        boolean before = any;
        any = true;
        findings.attempt(methods, () -> {
            try {
                trial.run();
            } catch (InputException declined) {
                any = before;
                refusal = "it refused all: " + declined.getMessage();
            } catch (PluginException faultOfTheKernel) {
                any = before;
                refusal = "the " + faultOfTheKernel.getMessage();
            }
        });
    }

    /** Returns a few of the kernels that a provider supports. */
    List<Kernel> choose(List<Kernel> kernels, Predicate<Kernel> supports) {
        List<Kernel> chosen = new ArrayList<>();
        findings.attempt(
                "supports",
                () -> kernels.stream()
                        .filter(kernel -> supports.test((Kernel) Guard.unwrap(kernel)))
                        .sorted(Comparator.comparing(kernel -> !UNLIKE.contains(kernel.name())))
                        .limit(UNLIKE.size())
                        .forEach(chosen::add));
        return chosen;
    }

    void requireAny() {
        findings.require(any, "it must accept a small test problem", () -> refusal);
    }
}
