package io.kdemode.io.internal.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.ByteStorage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.BlockSize;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.Parameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Lz4FrameStreamTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsIndependentAndLinkedBlocksAndVerifiesThem(boolean linked) throws IOException {
        byte[] content = new byte[140_000];
        new Random(1).nextBytes(content);
        // These repeats lie in the second block, and refer to the first where blocks are linked.
        System.arraycopy(content, 60_000, content, 66_000, 3000);
        Arrays.fill(content, 70_000, 70_600, (byte) 7);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out =
                new FramedLZ4CompressorOutputStream(packed, new Parameters(BlockSize.K64, true, linked, linked))) {
            out.write(content);
        }
        byte[] frame = packed.toByteArray();
        assertThat(unpack(frame, content.length)).isEqualTo(content);
        frame[1000] ^= 1;
        assertThatIOException().isThrownBy(() -> unpack(frame, content.length));
    }

    private static byte[] unpack(byte[] frame, int size) throws IOException {
        return new Lz4FrameStream(new InputSource.Body(ByteStorage.of(ByteBuffer.wrap(frame)), 0, frame.length), size)
                .readAllBytes();
    }
}
