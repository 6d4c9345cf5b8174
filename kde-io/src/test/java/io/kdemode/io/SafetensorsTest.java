package io.kdemode.io;

import static io.kdemode.io.Samples.REAL;
import static io.kdemode.io.Samples.assertRefused;
import static io.kdemode.io.Samples.bytes;
import static io.kdemode.io.Samples.piped;
import static io.kdemode.io.Samples.sample;
import static io.kdemode.io.Samples.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafetensorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"f16", "bf16", "f32", "f64"})
    void readsEveryFloatType(String part) {
        assertThat(piped(bytes("types.safetensors"), with().part(part)).rows()).isEqualTo(REAL);
    }

    @Test
    void asksWhichOfSeveral() {
        assertRefused(() -> sample("types.safetensors"), "f64, f32, bf16, f16", "--part");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        F32     | 1,3                | 0,8           | does not fit
        F32     | 1000000000,2       | 0,8000000000  | cut off
        F32     | 1,1                | 4,8           | gap
        F32     | -1,-2              | 0,8           | negative
        F8_E4M3 | 2,4                | 0,8           | 'F8_E4M3' is not read
        """)
    void checksWhatTheHeaderClaims(String dtype, String shape, String offsets, String cause) {
        byte[] header = "{\"t\":{\"dtype\":\"%s\",\"shape\":[%s],\"data_offsets\":[%s]}}"
                .formatted(dtype, shape, offsets)
                .getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(header.length + 16)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(header.length)
                .put(header);
        assertRefused(() -> piped(file.array(), with()), cause);
    }
}
