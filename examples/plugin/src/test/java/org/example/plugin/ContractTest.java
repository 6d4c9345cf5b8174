package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kdemode.engine.Plugins;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Looks each provider up by name, which tests its service file too, and checks it against its contract. */
class ContractTest {
    private final Plugins plugins = Plugins.installed();

    @Test
    void kernel() {
        assertEquals(List.of(), plugins.check(plugins.kernel("matern")));
    }

    @Test
    void sketch() {
        assertEquals(List.of(), plugins.check(plugins.sketch("achlioptas")));
        assertEquals(List.of(), plugins.check(plugins.sketch("achlioptas:sparsity=10")));
    }

    @Test
    void solver() {
        assertEquals(List.of(), plugins.check(plugins.solver("best-row")));
    }

    @Test
    void recovery() {
        assertEquals(List.of(), plugins.check(plugins.recovery("nearest-row")));
    }
}
