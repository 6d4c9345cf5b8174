package io.kdemode.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.kdemode.api.Neighbour;
import io.kdemode.engine.Mode;
import io.kdemode.engine.ModeResult;
import java.util.Arrays;
import java.util.List;

/** Compares results. */
final class Results {
    private Results() {}

    /** Returns every bit of the modes, with the labels of their nearest rows. */
    static List<String> bits(ModeResult result) {
        return result.modes().stream()
                .map(mode -> mode.value() + " " + Arrays.toString(mode.location())
                        + mode.nearest().stream().map(Neighbour::label).toList())
                .toList();
    }

    /** Blocks are cut differently on a cluster, so sums round differently and climbs stop a little apart. */
    static void assertSameModes(ModeResult actual, ModeResult expected) {
        assertThat(actual.fit().bandwidth()).isCloseTo(expected.fit().bandwidth(), withinPercentage(1e-7));
        assertThat(actual.modes()).hasSameSizeAs(expected.modes());
        for (int i = 0; i < expected.modes().size(); i++) {
            Mode found = actual.modes().get(i);
            Mode wanted = expected.modes().get(i);
            assertThat(found.value()).isCloseTo(wanted.value(), withinPercentage(0.01));
            assertThat(found.effectiveRows()).isCloseTo(wanted.effectiveRows(), withinPercentage(1));
            assertThat(found.isWithinNoise()).isEqualTo(wanted.isWithinNoise());
            assertThat(found.nearest().get(0).row())
                    .isEqualTo(wanted.nearest().get(0).row());
        }
    }
}
