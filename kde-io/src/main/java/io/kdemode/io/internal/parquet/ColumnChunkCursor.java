package io.kdemode.io.internal.parquet;

import io.kdemode.api.InputException;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.source.InputLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;

/** A cursor over the entries of one leaf in one row group. It holds one page at a time. */
final class ColumnChunkCursor {
    private final LeafColumn leaf;
    private final ColumnMetaData meta;
    private final ThriftFileRange region;
    private final RawValue value = new RawValue();
    private long[] dictionaryBits = {};
    private byte[][] dictionaryBytes = {};
    private RunLengthDecoder repetitions = levels(ParquetBytes.wrap(new byte[0]), 0);
    private RunLengthDecoder definitions = repetitions;
    private PageDecoder values = target -> {};
    private long leftInChunk;
    private int leftInPage;
    private boolean ended;
    private int repetition;
    private int definition;

    /** Opens the chunk at its first entry. */
    ColumnChunkCursor(RandomAccessFile file, RowGroup group, LeafColumn leaf) throws IOException {
        this.leaf = leaf;
        ColumnChunk chunk = group.getColumns().get(leaf.index());
        if (chunk.isSetCrypto_metadata() || !chunk.isSetMeta_data()) {
            throw new InputException("it is encrypted; save it without encryption");
        }
        meta = chunk.getMeta_data();
        ParquetDamage.unless(meta.getType() == leaf.element().getType(), "a column is not of the type in the schema");
        InputLimits.unpacked(meta.getTotal_uncompressed_size());
        long dictionary = meta.getDictionary_page_offset();
        long data = meta.getData_page_offset();
        region = new ThriftFileRange(
                file, dictionary > 0 && dictionary < data ? dictionary : data, meta.getTotal_compressed_size());
        leftInChunk = meta.getNum_values();
        advance();
    }

    boolean hasEnded() {
        return ended;
    }

    /** Tells whether the entry belongs to the same row as the one before it. */
    boolean continuesRow() {
        return repetition > 0;
    }

    /** Tells whether the entry is a value, and not a null. */
    boolean isPresent() {
        return definition == leaf.definition();
    }

    /** Tells whether the entry is an element of a list, null or not, and not the mark of a null or empty list. */
    boolean isElement() {
        return definition >= leaf.elementDefinition();
    }

    /** Returns the entry's value, which is valid until the next advance. */
    RawValue value() {
        return value;
    }

    void advance() {
        if (leftInChunk <= 0) {
            ParquetDamage.unless(!ended, "a column has fewer rows than the file claims");
            ended = true;
            repetition = 0;
            definition = -1;
            return;
        }
        while (leftInPage <= 0) {
            nextPage();
        }
        leftInChunk--;
        leftInPage--;
        repetition = repetitions.next();
        definition = definitions.next();
        if (isPresent()) {
            values.next(value);
        }
    }

    private void nextPage() {
        Interrupts.check();
        PageHeader header = region.parse(new PageHeader());
        byte[] stored = region.take(header.getCompressed_page_size());
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(stored);
            ParquetDamage.unless((int) checksum.getValue() == header.getCrc(), "a page's checksum is wrong");
        }
        ByteBuffer packed = ParquetBytes.wrap(stored);
        int size = header.getUncompressed_page_size();
        if (header.isSetDictionary_page_header()) {
            readDictionary(
                    PageDecompressor.unpack(meta.getCodec(), packed, size),
                    header.getDictionary_page_header().getNum_values());
        } else if (header.isSetData_page_header_v2()) {
            openPageV2(header.getData_page_header_v2(), packed, size);
        } else if (header.isSetData_page_header()) {
            openPageV1(header.getData_page_header(), PageDecompressor.unpack(meta.getCodec(), packed, size));
        }
    }

    private void readDictionary(ByteBuffer page, int count) {
        ParquetDamage.unless(count >= 0 && count <= page.remaining() + 1L, "a dictionary is shorter than it claims");
        PageDecoder plain = PageDecoder.of(Encoding.PLAIN, page, count, leaf);
        InputLimits.heap((long) count * Long.BYTES, "a dictionary");
        ParquetDamage.unless((long) count * leaf.width() <= page.remaining(), "a dictionary is shorter than it claims");
        dictionaryBits = new long[count];
        dictionaryBytes = new byte[leaf.isBinary() ? count : 0][];
        for (int i = 0; i < count; i++) {
            plain.next(value);
            dictionaryBits[i] = value.bits;
            if (leaf.isBinary()) {
                dictionaryBytes[i] = value.bytes;
            }
        }
    }

    /** In a version 1 page the levels are compressed with the values, and each run of levels follows its length. */
    private void openPageV1(DataPageHeader header, ByteBuffer page) {
        repetitions = prefixedLevels(page, leaf.repetition(), header.getRepetition_level_encoding());
        definitions = prefixedLevels(page, leaf.definition(), header.getDefinition_level_encoding());
        open(header.getEncoding(), page, header.getNum_values());
    }

    private void openPageV2(DataPageHeaderV2 header, ByteBuffer page, int size) {
        repetitions = levels(ParquetBytes.cut(page, header.getRepetition_levels_byte_length()), leaf.repetition());
        definitions = levels(ParquetBytes.cut(page, header.getDefinition_levels_byte_length()), leaf.definition());
        CompressionCodec codec = header.isIs_compressed() ? meta.getCodec() : CompressionCodec.UNCOMPRESSED;
        open(
                header.getEncoding(),
                PageDecompressor.unpack(codec, page, size - page.position()),
                header.getNum_values());
    }

    private static RunLengthDecoder prefixedLevels(ByteBuffer page, int highest, Encoding encoding) {
        if (highest > 0 && encoding != Encoding.RLE) {
            throw new InputException("its Parquet levels are in the retired encoding " + encoding + "; save it anew");
        }
        return levels(ParquetBytes.cut(page, highest == 0 ? 0 : page.getInt()), highest);
    }

    private static RunLengthDecoder levels(ByteBuffer bytes, int highest) {
        return new RunLengthDecoder(bytes, Integer.SIZE - Integer.numberOfLeadingZeros(highest));
    }

    private void open(Encoding encoding, ByteBuffer page, int count) {
        ParquetDamage.unless(count >= 0 && count <= leftInChunk, "a page has more values than its column");
        leftInPage = count;
        if (!page.hasRemaining()) {
            // A page of nulls need not hold even the header of its encoding.
            values = target -> ParquetDamage.unless(false, "a page ends too soon");
        } else if (encoding == Encoding.PLAIN_DICTIONARY || encoding == Encoding.RLE_DICTIONARY) {
            RunLengthDecoder indices = new RunLengthDecoder(page, page.get());
            values = leaf.isBinary()
                    ? target -> target.bytes = dictionaryBytes[indices.next()]
                    : target -> target.bits = dictionaryBits[indices.next()];
        } else {
            values = PageDecoder.of(encoding, page, count, leaf);
        }
    }
}
