package io.kdemode.engine.internal.contract;

import io.kdemode.engine.internal.plugin.PluginExceptionFactory;
import io.kdemode.engine.internal.plugin.ProviderSource;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The violations of one provider. One bug often fails many probes, so only the first example of each rule is kept. */
final class ContractViolations {
    private final Map<String, String> evidence = new LinkedHashMap<>();

    private final PluginExceptionFactory faults;

    ContractViolations(PluginExceptionFactory faults) {
        this.faults = faults;
    }

    /** Tells whether an exception came from the guard of another plugin, such as a kernel of a test problem. */
    boolean isFaultOfAnotherPlugin(RuntimeException thrown) {
        return faults.type().isInstance(thrown);
    }

    /** Records a violation of the rule if {@code holds} is false. Write the condition so that NaN makes it false. */
    void require(boolean holds, String rule, Supplier<String> example) {
        if (!holds && !evidence.containsKey(rule)) {
            evidence.put(rule, example.get());
        }
    }

    /** Runs the checks of some methods. An exception is recorded as a violation, so that later checks still run. */
    void attempt(String methods, Runnable checks) {
        try {
            checks.run();
        } catch (CancellationException | OutOfMemoryError e) {
            throw e;
        } catch (Throwable thrown) {
            require(false, methods + " must not throw", () -> "it threw " + ProviderSource.describe(thrown));
        }
    }

    /** Tells whether a point has the given length and finite coordinates, and records a violation if not. */
    boolean requirePoint(String method, double @Nullable [] point, int dimension) {
        boolean sound = point != null
                && point.length == dimension
                && Arrays.stream(point).allMatch(Double::isFinite);
        require(
                sound,
                method + " must return finite points of the right length",
                () -> "it returned " + abridge(point) + " in dimension " + dimension);
        return sound;
    }

    int count() {
        return evidence.size();
    }

    List<String> lines() {
        return evidence.entrySet().stream()
                .map(entry -> entry.getKey() + ", but " + entry.getValue())
                .toList();
    }

    private static String abridge(double @Nullable [] point) {
        return point == null || point.length <= 4
                ? Arrays.toString(point)
                : point.length + " coordinates with the sum "
                        + Arrays.stream(point).sum();
    }
}
