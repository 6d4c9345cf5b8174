package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;
import java.util.Locale;

/** The four service interfaces, each with the word that messages use for it. */
public enum ServiceKind {
    KERNEL(Kernel.class),
    SKETCH(Sketch.class),
    SOLVER(Solver.class),
    RECOVERY(Recovery.class);

    private final Class<? extends Plugin> service;

    ServiceKind(Class<? extends Plugin> service) {
        this.service = service;
    }

    /** Returns the interface that providers of this kind implement. */
    public Class<? extends Plugin> service() {
        return service;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
