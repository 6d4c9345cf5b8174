package io.kdemode.core.kernel;

import io.kdemode.api.InputException;
import java.util.Map;

/** A kernel with one parameter, a positive exponent α. */
abstract class AlphaKernel extends BuiltInKernel {
    final double alpha;

    AlphaKernel(String name, String description, double alpha) {
        super(name, description);
        if (!(alpha > 0 && Double.isFinite(alpha))) {
            throw new InputException("alpha of the " + name + " kernel must be positive, not " + alpha);
        }
        this.alpha = alpha;
    }

    @Override
    public final Map<String, Double> parameters() {
        return Map.of("alpha", alpha);
    }

    /** Outside this range of exponents, a float32 power loses too many digits. */
    @Override
    final boolean hasBulkForm() {
        return alpha >= 0.01 && alpha <= 100;
    }
}
