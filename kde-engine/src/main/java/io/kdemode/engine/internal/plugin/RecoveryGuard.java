package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Recovery;

/** Guards a recovery strategy. */
final class RecoveryGuard extends ProviderGuard<Recovery> implements Recovery {
    RecoveryGuard(Recovery delegate, ProviderSource source) {
        super(delegate, source);
    }

    @Override
    public double[][] recover(Context context) {
        double[][] recovered = call("recover", () -> delegate.recover(context));
        int expected = context.points().length;
        if (recovered.length != expected) {
            throw source.fault("returned " + recovered.length + " points from recover, but was given " + expected);
        }
        for (double[] point : recovered) {
            requirePoint("recover", point, context.original().dimension());
        }
        return recovered;
    }

    @Override
    public boolean supports(Kernel kernel) {
        return call("supports", () -> delegate.supports((Kernel) unwrap(kernel)));
    }
}
