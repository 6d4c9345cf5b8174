package io.kdemode.core.simd;

import static org.assertj.core.api.Assertions.assertThat;

import io.kdemode.api.PointSet;
import io.kdemode.api.storage.Float32Storage.Location;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class Float32ReaderTest {
    private static final int D = 64;
    private static final int TILE_ROWS = 8;
    private static final int ROWS = 3 * TILE_ROWS;

    private final float[] numbers = ascending(ROWS * D);
    private final Float32Reader reader = new Float32Reader(PointSet.of(numbers, D), TILE_ROWS);

    @Test
    void aTileWithRoomAfterItIsNotCopied() {
        Location tile = reader.read(TILE_ROWS, 2 * TILE_ROWS);

        assertThat(tile.array()).isSameAs(numbers);
        assertThat(tile.offset()).isEqualTo(TILE_ROWS * D);
    }

    @Test
    void theLastTileOfAnArrayHasItsNumbersAndRoomAfterThem() {
        Location tile = reader.read(ROWS - TILE_ROWS, ROWS);

        int end = tile.offset() + TILE_ROWS * D;
        assertThat(Arrays.copyOfRange(tile.array(), tile.offset(), end))
                .isEqualTo(Arrays.copyOfRange(numbers, (ROWS - TILE_ROWS) * D, ROWS * D));
        assertThat(tile.array().length - end).isGreaterThanOrEqualTo(TileOps.DOUBLE_PANEL);
    }

    private static float[] ascending(int length) {
        float[] numbers = new float[length];
        for (int i = 0; i < length; i++) {
            numbers[i] = i;
        }
        return numbers;
    }
}
