package io.kdemode.io.internal.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.table.ColumnRoles;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.FileSchema;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.table.RowCells;
import io.kdemode.io.internal.table.RowCollector;
import io.kdemode.io.internal.table.Word2vecHeader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The binary form of word2vec: a line with the counts, and then for each row a word, a blank and float32 numbers. */
public final class BinaryWord2vecReader implements RowCells {
    private static final int MAX_WORD = 1 << 16;

    private final ByteBuffer vector;
    private String word = "";

    private BinaryWord2vecReader(int dimension) {
        vector = ByteBuffer.allocate(dimension * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Reads a file. */
    public static FileRows read(InputSource input, ReadJob job) throws IOException {
        InputStream in = input.stream();
        Word2vecHeader counts = Word2vecHeader.parse(until(in, '\n'));
        if (counts == null) {
            throw new InputException("it does not begin with the two counts of a word2vec file");
        }
        int d = InputLimits.columns(counts.dimension());
        int rows = InputLimits.rows(counts.rows());
        if (input.size() > 0 && (double) rows * d * Float.BYTES > (double) input.size()) {
            throw new InputException("the file is cut off: its header promises " + rows + " vectors of " + d
                    + " numbers, but it has " + input.size() + " bytes");
        }
        if (rows == 0) {
            return FileRows.empty(job);
        }
        // A compressed file has no size to check against, so its first vector must arrive before anything is allocated
        // for it.
        if (input.peek(d * Float.BYTES).length < d * Float.BYTES) {
            throw counts.unmet(0);
        }
        RowCollector collector = new RowCollector(ColumnRoles.of(FileSchema.words(d), job), job);
        BinaryWord2vecReader cells = new BinaryWord2vecReader(d);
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
