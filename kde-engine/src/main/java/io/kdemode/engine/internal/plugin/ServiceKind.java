package io.kdemode.engine.internal.plugin;

import io.kdemode.api.spi.Kernel;
import io.kdemode.api.spi.Plugin;
import io.kdemode.api.spi.Recovery;
import io.kdemode.api.spi.Sketch;
import io.kdemode.api.spi.Solver;

/** The four service interfaces, each with the word that messages use for it. */
public enum ServiceKind {
    KERNEL("kernel"),
    SKETCH("sketch"),
    SOLVER("solver"),
    RECOVERY("recovery");

    private final String word;

    ServiceKind(String word) {
        this.word = word;
    }

    /** Returns the interface that providers of this kind implement. */
    public Class<? extends Plugin> service() {
        return switch (this) {
            case KERNEL -> Kernel.class;
            case SKETCH -> Sketch.class;
            case SOLVER -> Solver.class;
            case RECOVERY -> Recovery.class;
        };
    }

    @Override
    public String toString() {
        return word;
    }
}
