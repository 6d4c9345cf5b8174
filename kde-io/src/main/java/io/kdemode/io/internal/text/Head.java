package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The first lines of a text, read ahead so that its dialect can be worked out. */
final class Head {
    private static final int ENOUGH = 1 << 18;

    private final InputStream rest;
    private byte[] bytes = new byte[1 << 14];
    private int length;

    /** The bytes of the whole lines that are studied. */
    private int studied;

    Head(InputStream in) throws IOException {
        rest = in;
        int rows = 0;
        boolean fresh = true;
        boolean comment = false;
        for (int i = 0; rows < Line.SAMPLE && (rows < Line.FEWEST || i < ENOUGH); i++) {
            if (i == length && !readMore()) {
                studied = length;
                break;
            }
            byte b = bytes[i];
            if (b == '\n' || b == '\r') {
                rows += fresh || comment ? 0 : 1;
                fresh = true;
                studied = i + 1;
            } else if (fresh && b != ' ' && b != '\t') {
                fresh = false;
                comment = b == '#';
            }
        }
    }

    private boolean readMore() throws IOException {
        if (length == bytes.length) {
            if (length >= Limits.LINE) {
                if (studied == 0) {
                    throw Limits.longLine(1);
                }
                return false;
            }
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
        int count = rest.readNBytes(bytes, length, bytes.length - length);
        length += count;
        return count > 0;
    }

    boolean contains(char c) {
        for (int i = 0; i < studied; i++) {
            if (bytes[i] == c) {
                return true;
            }
        }
        return false;
    }

    /** Returns the first lines as a delimiter would split them, as far as it can. */
    List<Line> lines(char delimiter, boolean verbatim) throws IOException {
        Tokenizer tokenizer = new Tokenizer(new ByteArrayInputStream(bytes, 0, studied), delimiter, verbatim);
        List<Line> lines = new ArrayList<>();
        try {
            while (tokenizer.next()) {
                if (!tokenizer.isBlank()) {
                    lines.add(Line.of(tokenizer));
                }
            }
        } catch (InputException e) {
            // The head may end within a quoted cell. A real fault is met again when the text is read.
            return lines;
        }
        return lines;
    }

    /** Returns the whole text, from its start. */
    InputStream all() {
        return new SequenceInputStream(new ByteArrayInputStream(bytes, 0, length), rest);
    }
}
