package io.kdemode.io.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Cells;
import io.kdemode.io.internal.table.Collector;
import io.kdemode.io.internal.table.Counts;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Layout;
import io.kdemode.io.internal.table.Limits;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The binary form of word2vec: a line with the counts, and then for each row a word, a blank and float32 numbers. */
public final class Word2vec implements Cells {
    private static final int MAX_WORD = 1 << 16;

    private final ByteBuffer vector;
    private String word = "";

    private Word2vec(int dimension) {
        vector = ByteBuffer.allocate(dimension * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads a file. */
    public static Part read(Input input, Job job) throws IOException {
        InputStream in = input.stream();
        Counts counts = Counts.parse(until(in, '\n'));
        if (counts == null) {
            throw new InputException("it does not begin with the two counts of a word2vec file");
        }
        int d = Limits.columns(counts.dimension());
        int rows = Limits.rows(counts.rows());
        if (input.size() > 0 && (double) rows * d * Float.BYTES > (double) input.size()) {
            throw new InputException("the file is cut off: its header promises " + rows + " vectors of " + d
                    + " numbers, but it has " + input.size() + " bytes");
        }
        Collector collector = new Collector(Layout.of(Schema.words(d), job), job);
        Word2vec cells = new Word2vec(d);
        for (int i = 0; i < rows; i++) {
            // Some writers end each row with a line feed, and some do not.
            cells.word = until(in, ' ').stripLeading();
            if (in.readNBytes(cells.vector.array(), 0, d * Float.BYTES) < d * Float.BYTES) {
                throw counts.unmet(i);
            }
            collector.add(cells);
        }
        if (!new String(in.readNBytes(MAX_WORD), UTF_8).isBlank()) {
            throw new InputException("the file goes on after the " + rows + " vectors that its header promises");
        }
        return collector.finish();
    }

    private static String until(InputStream in, char end) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int b; (b = in.read()) >= 0 && b != end; ) {
            if (bytes.size() == MAX_WORD) {
                throw new InputException("a word is longer than " + MAX_WORD + " bytes, so it is not a word2vec file");
            }
            bytes.write(b);
        }
        return bytes.toString(UTF_8);
    }

    @Override
    public double number(int column) {
        return column == 0 ? Double.NaN : vector.getFloat((column - 1) * Float.BYTES);
    }

    @Override
    public String text(int column) {
        return column == 0 ? word : Float.toString((float) number(column));
    }
}
