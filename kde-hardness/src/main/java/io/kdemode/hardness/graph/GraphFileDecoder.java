package io.kdemode.hardness.graph;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import io.kdemode.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Turns the bytes of a graph file into text. */
final class GraphFileDecoder {
    /** Enough for the densest graph that is allowed. It also limits what a small gzip file can expand to. */
    static final int MAX_BYTES = 64 << 20;

    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final char END_OF_FILE = 0x1A;

    private GraphFileDecoder() {}

    static String decode(InputStream in, Consumer<String> notes) throws IOException {
        byte[] bytes = readAll(in);
        if (startsWith(bytes, 0x1f, 0x8b)) {
            try (InputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                bytes = readAll(unzipped);
            } catch (ZipException | EOFException e) {
                throw new InputException("the gzip data is damaged or cut off", e);
            }
        }
        // Concatenated files can have a byte-order mark in the middle.
        String text = characters(bytes, notes).replace(BYTE_ORDER_MARK, "");
        text = CharMatcher.is(END_OF_FILE).trimTrailingFrom(text);
        if (text.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c))) {
            throw new InputException("this is not a text file; a graph must be a DIMACS text file or an edge list");
        }
        return text;
    }

    private static byte[] readAll(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InputException("a graph may take at most " + (MAX_BYTES >> 20) + " MB of text");
        }
        return bytes;
    }

    private static String characters(byte[] bytes, Consumer<String> notes) {
        Charset charset = charset(bytes);
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(UTF_8)) {
                throw new InputException("the " + charset + " text is damaged or cut off", e);
            }
            notes.accept("not UTF-8, so read as Windows-1252");
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Goes by the byte-order mark, or else by the zero bytes of a first character that is ASCII. */
    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xff, 0xfe) || (bytes.length > 1 && bytes[1] == 0) ? UTF_16LE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(i -> bytes[i] == (byte) start[i]);
    }
}
