package org.example.plugin;

import io.kdemode.api.spi.Kernel;

/**
 * The Matérn kernel of order 3/2, (1 + r) exp(−r) at a distance of r bandwidths: round at its peak like the Gaussian,
 * but with exponential tails. Its name, {@code matern}, comes from the class.
 */
public final class MaternKernel implements Kernel {
    @Override
    public double value(double t) {
        double r = Math.sqrt(t);
        return (1 + r) * Math.exp(-r);
    }

    @Override
    public double derivative(double t) {
        return -Math.exp(-Math.sqrt(t)) / 2;
    }
}
