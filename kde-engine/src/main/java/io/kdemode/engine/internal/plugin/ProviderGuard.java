package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a third-party provider. It forwards every call, and turns an exception or an invalid result into an error that
 * names the jar. Built-in providers are not wrapped, because the core recognises them by class.
 *
 * @param <P> the service interface
 */
public abstract class ProviderGuard<P extends Plugin> implements Plugin {
    final P delegate;
    final ProviderSource source;

    ProviderGuard(P delegate, ProviderSource source) {
        this.delegate = delegate;
        this.source = source;
    }

    /** Wraps a provider of the source's kind. */
    public static Plugin around(Plugin provider, ProviderSource source) {
        return switch (source.kind()) {
            case KERNEL -> new KernelGuard((Kernel) provider, source);
            case SKETCH -> new SketchGuard((Sketch) provider, source);
            case SOLVER -> new SolverGuard((Solver) provider, source);
            case RECOVERY -> new RecoveryGuard((Recovery) provider, source);
        };
    }

    /** Returns the provider inside a guard, or the argument if it is not a guard. */
    public static Plugin unwrap(Plugin provider) {
        return provider instanceof ProviderGuard<?> guard ? guard.delegate : provider;
    }

    /** Calls the provider, and reports an exception or a null result as its error. Not for hot paths. */
    final <T> T call(String method, Supplier<T> body) {
        T result;
        try {
            result = body.get();
        } catch (Throwable thrown) {
            throw source.threw(method, thrown);
        }
        if (result == null) {
            throw source.fault("returned null from " + method);
        }
        return result;
    }

    /** Refuses a point that is missing, of the wrong length or not finite. */
    final void requirePoint(String method, double @Nullable [] point, int dimension) {
        if (point == null || point.length != dimension) {
            String found = point == null ? "null" : point.length + " coordinates";
            throw source.fault("returned " + found + " from " + method + " for a point of dimension " + dimension);
        }
        for (double coordinate : point) {
            if (!Double.isFinite(coordinate)) {
                throw source.fault("returned " + coordinate + " from " + method);
            }
        }
    }

    @Override
    public final String name() {
        return source.name();
    }

    @Override
    public final String description() {
        return call("description", delegate::description);
    }

    @Override
    public final Map<String, Double> parameters() {
        return call("parameters", () -> Map.copyOf(delegate.parameters()));
    }

    @Override
    public final Plugin withParameters(Map<String, Double> parameters) {
        Plugin changed = call("withParameters", () -> delegate.withParameters(parameters));
        if (!source.kind().service().isInstance(changed)) {
            throw source.fault("returned something that is no " + source.kind() + " from withParameters");
        }
        if (changed == delegate && !parameters().equals(parameters)) {
            throw source.fault("ignores its parameters: it must override withParameters");
        }
        return around(changed, source);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof ProviderGuard<?> guard
                && delegate.equals(guard.delegate)
                && source.equals(guard.source);
    }

    @Override
    public final int hashCode() {
        return Objects.hash(delegate, source);
    }

    @Override
    public final String toString() {
        return source.toString();
    }
}
