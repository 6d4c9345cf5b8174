package io.kdemode.core.kernel;

import io.kdemode.api.spi.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** The registered kernels, for tests. */
final class Kernels {
    /** Every kernel, those with a parameter also at values on both sides of each change in behaviour. */
    static final List<Kernel> ALL = load();

    private Kernels() {}

    static Kernel named(String name) {
        return ALL.stream().filter(k -> k.name().equals(name)).findFirst().orElseThrow();
    }

    static Kernel named(String name, double alpha) {
        return (Kernel) named(name).withParameters(Map.of("alpha", alpha));
    }

    static String describe(Kernel kernel) {
        return kernel.name() + kernel.parameters();
    }

    private static List<Kernel> load() {
        List<Kernel> all = new ArrayList<>();
        for (Kernel kernel : ServiceLoader.load(Kernel.class)) {
            all.add(kernel);
            if (!kernel.parameters().isEmpty()) {
                for (double alpha : new double[] {0.25, 0.75, 1, 1.5, 4}) {
                    all.add((Kernel) kernel.withParameters(Map.of("alpha", alpha)));
                }
            }
        }
        return List.copyOf(all);
    }
}
