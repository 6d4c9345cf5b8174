package io.kdemode.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.kdemode.io.internal.source.InputSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Detects the encoding of a text, and converts it to UTF-8. */
public final class TextEncoding {
    private static final int PROBE = 512;

    private TextEncoding() {}

    /** Returns the text as UTF-8, or as it is if nothing tells its encoding. */
    public static InputStream open(InputSource input, @Nullable Charset given) throws IOException {
        Charset charset = given != null ? given : detect(input.peek(PROBE));
        return charset.equals(UTF_8)
                ? input.stream()
                : Utf8Converter.open(new InputStreamReader(input.stream(), charset.newDecoder()));
    }

    private static Charset detect(byte[] head) {
        String start = new String(head, ISO_8859_1);
        if (start.startsWith("\u00FF\u00FE\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        // Without a byte-order mark, UTF-16 shows in the high bytes of its digits.
        int most = head.length / 4;
        if (start.startsWith("\u00FF\u00FE") || (zeros[1] > most && zeros[0] <= most / 8)) {
            return UTF_16LE;
        }
        return start.startsWith("\u00FE\u00FF") || (zeros[0] > most && zeros[1] <= most / 8) ? UTF_16BE : UTF_8;
    }

    /** Decodes a cell as UTF-8, and the bytes that are not valid as that as Windows-1252. */
    static String decodeLeniently(byte[] bytes, int from, int to) {
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        CharsetDecoder decoder = UTF_8.newDecoder();
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
        }
        return out.flip().toString();
    }

    /** A class of its own, so that UTF-8 input does not load the library. */
    private static final class Utf8Converter {
        static InputStream open(Reader reader) throws IOException {
            return ReaderInputStream.builder()
                    .setReader(reader)
                    .setCharset(UTF_8)
                    .get();
        }
    }
}
