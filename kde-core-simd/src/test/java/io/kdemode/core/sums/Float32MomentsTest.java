package io.kdemode.core.sums;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Float32MomentsTest {
    /** Returns the moments (10b + 1, 10b + 2) of three points, times a factor, as a machine with so many lanes lays them out. */
    private static Float32Moments block(int lanes, float factor) {
        float[][] panels = new float[2 / lanes + 1][2 * lanes];
        for (int b = 0; b < 3; b++) {
            panels[b / lanes][b % lanes] = factor * (10 * b + 1);
            panels[b / lanes][lanes + b % lanes] = factor * (10 * b + 2);
        }
        return new Float32Moments(panels, lanes, 3, 2);
    }

    @Test
    void addsBlocksAndTotalsOfAnyVectorWidth() {
        Float32Moments total = block(2, 1);
        total.add(block(2, 2));
        total.add(block(4, 4));
        Float32Moments other = block(2, 8);
        other.add(block(1, 16));
        total.add(other);

        assertThat(total.of(0, 1)).containsExactly(31, 62);
        assertThat(total.of(2, 0.5)).containsExactly(31 * 10.5, 31 * 11);
    }
}
