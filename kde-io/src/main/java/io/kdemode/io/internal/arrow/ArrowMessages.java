package io.kdemode.io.internal.arrow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.table.ReadJob;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/** The schema of an Arrow file or stream, and its batches in the order in which they apply. */
record ArrowMessages(Schema schema, List<ArrowMessages.Entry> batches) {
    private static final String MAGIC = "ARROW1";
    private static final int CONTINUATION = -1;

    /** A message: its metadata, its body, and where the next one begins. */
    record Entry(Message message, InputSource.Body body, long end) {}

    static ArrowMessages read(InputSource.Body file, ReadJob job) {
        return hasMagic(file, 0) ? readFile(file) : readStream(file, job);
    }

    private static boolean hasMagic(InputSource.Body file, long position) {
        return ISO_8859_1.decode(file.read(position, MAGIC.length())).toString().equals(MAGIC);
    }

    private static ArrowMessages readFile(InputSource.Body file) {
        long trailer = file.length() - MAGIC.length() - Integer.BYTES;
        if (!hasMagic(file, trailer + Integer.BYTES)) {
            throw new InputException("it does not end as an Arrow file does; it may be cut off");
        }
        int length = file.read(trailer, Integer.BYTES).getInt();
        Footer footer = Footer.getRootAsFooter(file.read(trailer - length, length));
        List<Entry> batches = new ArrayList<>();
        long total = 0;
        for (int i = 0; i < footer.dictionariesLength() + (long) footer.recordBatchesLength(); i++) {
            Block block = i < footer.dictionariesLength()
                    ? footer.dictionaries(i)
                    : footer.recordBatches(i - footer.dictionariesLength());
            Entry entry = entry(file, block.offset());
            total += entry == null ? 0 : entry.end - block.offset();
            if (entry == null || total > file.length()) {
                throw damaged("its footer does not match its batches");
            }
            batches.add(entry);
        }
        return new ArrowMessages(footer.schema(), batches);
    }

    private static ArrowMessages readStream(InputSource.Body file, ReadJob job) {
        Entry entry = entry(file, 0);
        if (entry == null || entry.message.headerType() != MessageHeader.Schema) {
            throw new InputException("it is not an Arrow file, nor an Arrow stream that begins with its schema");
        }
        Schema schema = (Schema) entry.message.header(new Schema());
        List<Entry> batches = new ArrayList<>();
        long position = entry.end;
        while (position < file.length() && (entry = entry(file, position)) != null) {
            batches.add(entry);
            position = entry.end;
        }
        if (position == file.length()) {
            job.note("the Arrow stream lacks its end marker, so it may be cut off");
        } else if (file.length() - position > Long.BYTES) {
            throw new InputException("the file goes on after the end of its Arrow stream");
        }
        return new ArrowMessages(schema, batches);
    }

    /** Returns the message at a position, or null for the end marker. Before Arrow 0.15 there was no continuation word. */
    private static @Nullable Entry entry(InputSource.Body file, long position) {
        long at = position + (file.read(position, Integer.BYTES).getInt() == CONTINUATION ? Integer.BYTES : 0);
        int length = file.read(at, Integer.BYTES).getInt();
        if (length == 0) {
            return null;
        }
        Message message = Message.getRootAsMessage(file.read(at + Integer.BYTES, length));
        long body = at + Integer.BYTES + length;
        return new Entry(message, file.slice(body, message.bodyLength()), body + message.bodyLength());
    }

    static InputException damaged(String what) {
        return new InputException("the Arrow file is damaged: " + what);
    }
}
