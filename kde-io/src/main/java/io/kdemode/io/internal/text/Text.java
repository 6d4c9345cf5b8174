package io.kdemode.io.internal.text;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Options;
import io.kdemode.io.internal.table.Part;
import java.io.IOException;
import java.util.Arrays;

/** Reads a text of any dialect. */
public final class Text {
    private Text() {}

    /** Reads delimited text or word vectors, whichever it is. */
    public static Part read(Input input, Job job) throws IOException {
        Head head = head(input, job);
        Options options = job.options();
        boolean free = options.header() == null && options.delimiter() == 0 && options.decimal() == 0;
        return free && WordVectors.recognises(head)
                ? WordVectors.read(head, null, job)
                : table(head, options.delimiter(), job);
    }

    /** Reads delimited text. The user's delimiter comes before this one; if neither is given, it is worked out. */
    public static Part delimited(Input input, char delimiter, Job job) throws IOException {
        return table(
                head(input, job), job.options().delimiter() != 0 ? job.options().delimiter() : delimiter, job);
    }

    /** Reads word vectors, which begin with a line of counts (word2vec) or do not (GloVe). */
    public static Part words(Input input, boolean counted, Job job) throws IOException {
        return WordVectors.read(head(input, job), counted, job);
    }

    /** Reads a table whose cells are apart already. */
    public static Part cells(Records records, Job job) throws IOException {
        return Table.read(records, Table.CELLS, job);
    }

    /** Returns the value of a plain number with a decimal point, or NaN for other text. */
    public static double number(byte[] text) {
        return Decimal.parse(Arrays.copyOf(text, text.length + 1), 0, text.length, '.');
    }

    private static Head head(Input input, Job job) throws IOException {
        Head head = new Head(Encoding.open(input, job.options().encoding()));
        if (head.contains('\0')) {
            throw new InputException(
                    "it is not text, nor of any format that is recognised; if it is fvecs or bvecs, say so with --input-format");
        }
        return head;
    }

    private static Part table(Head head, char given, Job job) throws IOException {
        char delimiter =
                given != 0 ? given : Delimiters.detect(head, job.options().decimal());
        Tokenizer lines = new Tokenizer(head.all(), delimiter, false);
        Part part = Table.read(lines, delimiter, job);
        lines.noteEncoding(job);
        return part;
    }
}
