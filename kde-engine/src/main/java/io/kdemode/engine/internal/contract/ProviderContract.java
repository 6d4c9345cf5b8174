package io.kdemode.engine.internal.contract;

import io.kdemode.api.InputException;
import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;
import io.kdemode.engine.internal.plugin.PluginExceptionFactory;
import io.kdemode.engine.internal.plugin.ProviderDiscovery;
import io.kdemode.engine.internal.plugin.ProviderGuard;
import io.kdemode.engine.internal.plugin.ProviderNamingRules;
import io.kdemode.engine.internal.plugin.ServiceKind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the checks that all providers share, then those of each service that a provider implements. */
public final class ProviderContract {
    private ProviderContract() {}

    /** Returns one line for each rule that a provider breaks. Test problems are built from the installed providers. */
    public static List<String> violations(
            Plugin provider, List<ProviderDiscovery.Found> installed, PluginExceptionFactory faults) {
        // Test the unwrapped provider: its guard would throw at the first error, and would correct rounding errors.
        Plugin plugin = ProviderGuard.unwrap(provider);
        List<ServiceKind> kinds = Arrays.stream(ServiceKind.values())
                .filter(kind -> kind.service().isInstance(plugin))
                .toList();
        if (kinds.isEmpty()) {
            throw new InputException(plugin.getClass().getName() + " is no kernel, sketch, solver or recovery");
        }
        ContractViolations violations = new ContractViolations(faults);
        for (ServiceKind kind : kinds) {
            violations.attempt("name, description and parameters", () -> checkIdentity(kind, plugin, violations));
            switch (kind) {
                case KERNEL -> new KernelContract((Kernel) plugin, violations).check();
                case SKETCH -> new SketchContract((Sketch) plugin, violations).check();
                case SOLVER -> new SolverContract((Solver) plugin, violations).check(kernels(installed));
                case RECOVERY ->
                    new RecoveryContract((Recovery) plugin, violations)
                            .check(kernels(installed), builtInSketch(installed));
            }
        }
        return violations.lines();
    }

    private static List<Kernel> kernels(List<ProviderDiscovery.Found> installed) {
        return installed.stream()
                .map(ProviderDiscovery.Found::plugin)
                .filter(Kernel.class::isInstance)
                .map(Kernel.class::cast)
                .toList();
    }

    private static Sketch builtInSketch(List<ProviderDiscovery.Found> installed) {
        return installed.stream()
                .filter(provider -> provider.builtIn() && provider.plugin() instanceof Sketch)
                .map(provider -> (Sketch) provider.plugin())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("kde-core-simd is missing, and with it the sketches"));
    }

    private static void checkIdentity(ServiceKind kind, Plugin plugin, ContractViolations violations) {
        List<String> faults = ProviderNamingRules.faults(kind, plugin);
        violations.require(
                faults.isEmpty(), "it must be possible to list and choose it", () -> String.join("; ", faults));
        Map<String, Double> parameters = plugin.parameters();
        if (!faults.isEmpty() || parameters.isEmpty()) {
            return;
        }
        // A cluster's workers rebuild a provider from its name and parameters.
        Plugin copy = plugin.withParameters(parameters);
        violations.require(
                kind.service().isInstance(copy)
                        && copy.name().equals(plugin.name())
                        && copy.parameters().equals(parameters),
                "withParameters(parameters()) must give the same " + kind + " again",
                () -> "it gave " + copy.name() + " with " + copy.parameters());
        Map<String, Double> before = Map.copyOf(parameters);
        before.forEach((key, value) -> {
            Map<String, Double> changed = new HashMap<>(before);
            changed.put(key, value == 0 ? 1 : 2 * value);
            Plugin other;
            try {
                other = plugin.withParameters(changed);
            } catch (InputException outOfRange) {
                return;
            }
            violations.require(
                    other.parameters().equals(changed) && plugin.parameters().equals(before),
                    "withParameters must return a new provider with the given values",
                    () -> "asking for " + changed + " gave " + other.parameters() + " and left " + plugin.parameters());
        });
    }
}
