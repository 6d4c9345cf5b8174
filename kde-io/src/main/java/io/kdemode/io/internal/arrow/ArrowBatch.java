package io.kdemode.io.internal.arrow;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.Compression;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.ByteStorage;
import io.kdemode.io.internal.store.OffHeapStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.DictionaryEncoding;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;

/** Matches the nodes and buffers of one record batch to the fields of the schema, which both follow in depth-first order. */
final class ArrowBatch {
    private static final int MAX_DEPTH = 64;
    private static final int VIEW_SIZE = 16;
    private static final int MAX_INLINE_VIEW = 12;

    private final RecordBatch batch;
    private final ArrowMessages.Entry entry;
    private final Map<Long, ArrowDictionary> dictionaries;
    private final OffHeapStore overflow;

    /** How much more of the heap the unpacked buffers may take. The rest go to {@link #overflow}. */
    private long heapLeft = Runtime.getRuntime().maxMemory() / 8;

    private int nextNode;
    private int nextBuffer;
    private int nextViewColumn;

    /** A column as its user knows it: the fields of a struct are columns named outer.inner. */
    record NamedVector(String name, ArrowVector vector) {}

    ArrowBatch(
            RecordBatch batch,
            ArrowMessages.Entry entry,
            Map<Long, ArrowDictionary> dictionaries,
            OffHeapStore overflow) {
        this.batch = batch;
        this.entry = entry;
        this.dictionaries = dictionaries;
        this.overflow = overflow;
    }

    int rows() {
        if (batch.length() < 0) {
            throw ArrowMessages.damaged("a batch has a negative length");
        }
        return InputLimits.rows(batch.length());
    }

    List<NamedVector> columns(Schema schema) {
        List<NamedVector> columns = new ArrayList<>();
        for (int i = 0; i < schema.fieldsLength(); i++) {
            flatten(schema.fields(i), "", row -> true, 0, columns);
        }
        if (nextNode != batch.nodesLength() || nextBuffer != batch.buffersLength()) {
            throw ArrowMessages.damaged("a batch does not have the schema's columns");
        }
        return columns;
    }

    ArrowVector dictionaryValues(Field field) {
        return values(field, node(), row -> true, 0);
    }

    private void flatten(Field field, String prefix, LongPredicate parentValid, int depth, List<NamedVector> columns) {
        String name = prefix + Objects.requireNonNullElse(field.name(), "");
        FieldNode node = node();
        if (node.length() != batch.length() || depth > MAX_DEPTH) {
            throw ArrowMessages.damaged("a column is not as long as its batch, or is nested too deeply");
        }
        if (field.typeType() != Type.Struct_ || field.dictionary() != null) {
            columns.add(new NamedVector(name, vector(field, node, parentValid, depth)));
            return;
        }
        LongPredicate valid = validity(node, parentValid);
        for (int i = 0; i < field.childrenLength(); i++) {
            flatten(field.children(i), name + ".", valid, depth + 1, columns);
        }
    }

    private ArrowVector vector(Field field, FieldNode node, LongPredicate parentValid, int depth) {
        DictionaryEncoding encoding = field.dictionary();
        if (encoding == null) {
            return values(field, node, parentValid, depth);
        }
        LongPredicate valid = validity(node, parentValid);
        Int type = encoding.indexType();
        ArrowVector indices = ArrowVector.ofIntegers(
                type == null ? Integer.SIZE : type.bitWidth(), type == null || type.isSigned(), valid, buffer());
        return dictionaries.getOrDefault(encoding.id(), new ArrowDictionary()).decode(field, indices);
    }

    private ArrowVector values(Field field, FieldNode node, LongPredicate parentValid, int depth) {
        byte type = field.typeType();
        if (type == Type.Null) {
            return ArrowVector.EMPTY;
        }
        if (type == Type.RunEndEncoded || type == Type.Union) {
            // Neither has a validity buffer, except a union before version 5 of the format.
            boolean dense = type == Type.Union && ((Union) field.type(new Union())).mode() == UnionMode.Dense;
            nextBuffer +=
                    type != Type.Union ? 0 : (dense ? 2 : 1) + (entry.message().version() < MetadataVersion.V5 ? 1 : 0);
            return skipChildren(field, depth);
        }
        LongPredicate valid = validity(node, parentValid);
        return switch (type) {
            case Type.Utf8, Type.Binary -> strings(valid, Integer.BYTES, type == Type.Binary);
            case Type.LargeUtf8, Type.LargeBinary -> strings(valid, Long.BYTES, type == Type.LargeBinary);
            case Type.Utf8View, Type.BinaryView -> stringViews(valid, type == Type.BinaryView);
            case Type.List, Type.Map, Type.ListView -> lists(field, valid, Integer.BYTES, type == Type.ListView, depth);
            case Type.LargeList, Type.LargeListView ->
                lists(field, valid, Long.BYTES, type == Type.LargeListView, depth);
            case Type.FixedSizeList -> {
                long size = ((FixedSizeList) field.type(new FixedSizeList())).listSize();
                ArrowVector elements = child(field, 0, depth);
                yield size == 0
                        ? ArrowVector.EMPTY
                        : ArrowVector.ofLists(
                                valid, new ArrowVector.Elements(row -> row * size, row -> size, elements));
            }
            case Type.Struct_ -> skipChildren(field, depth);
            default -> ArrowVector.ofFixedWidth(field, valid, buffer());
        };
    }

    private ArrowVector child(Field field, int index, int depth) {
        if (depth > MAX_DEPTH || index >= field.childrenLength()) {
            throw ArrowMessages.damaged("its schema is nested too deeply, or has a list without elements");
        }
        return vector(field.children(index), node(), row -> true, depth + 1);
    }

    private ArrowVector skipChildren(Field field, int depth) {
        for (int i = 0; i < field.childrenLength(); i++) {
            child(field, i, depth);
        }
        return ArrowVector.OTHER;
    }

    private ArrowVector lists(Field field, LongPredicate valid, int size, boolean view, int depth) {
        ArrowBuffer offsets = buffer();
        ArrowBuffer lengths = view ? buffer() : offsets;
        LongUnaryOperator length = view
                ? row -> lengths.integer(size, row)
                : row -> -offsets.integer(size, row) + offsets.integer(size, row + 1);
        return ArrowVector.ofLists(
                valid, new ArrowVector.Elements(row -> offsets.integer(size, row), length, child(field, 0, depth)));
    }

    private ArrowVector strings(LongPredicate valid, int size, boolean unmarked) {
        ArrowBuffer offsets = buffer();
        ArrowBuffer data = buffer();
        return ArrowVector.ofStrings(
                valid,
                row -> {
                    long start = offsets.integer(size, row);
                    return data.bytes(start, offsets.integer(size, row + 1) - start);
                },
                unmarked);
    }

    /** A view is four 32-bit words: a length, and then either a short string itself, or a prefix, a buffer and an offset. */
    private ArrowVector stringViews(LongPredicate valid, boolean unmarked) {
        ArrowBuffer views = buffer();
        List<ArrowBuffer> data = new ArrayList<>();
        for (long left = batch.variadicBufferCounts(
                        Objects.checkIndex(nextViewColumn++, batch.variadicBufferCountsLength()));
                left > 0;
                left--) {
            data.add(buffer());
        }
        return ArrowVector.ofStrings(
                valid,
                row -> {
                    long length = views.integer(Integer.BYTES, 4 * row);
                    return length <= MAX_INLINE_VIEW
                            ? views.bytes(row * VIEW_SIZE + Integer.BYTES, length)
                            : data.get((int) views.integer(Integer.BYTES, 4 * row + 2))
                                    .bytes(views.integer(Integer.BYTES, 4 * row + 3), length);
                },
                unmarked);
    }

    private LongPredicate validity(FieldNode node, LongPredicate parentValid) {
        ArrowBuffer bitmap = buffer();
        long length = node.length();
        boolean nulls = node.nullCount() != 0;
        return row -> parentValid.test(Objects.checkIndex(row, length)) && (!nulls || bitmap.bit(row));
    }

    private FieldNode node() {
        return batch.nodes(Objects.checkIndex(nextNode++, batch.nodesLength()));
    }

    private ArrowBuffer buffer() {
        Buffer buffer = batch.buffers(Objects.checkIndex(nextBuffer++, batch.buffersLength()));
        InputSource.Body stored = entry.body().slice(buffer.offset(), buffer.length());
        return new ArrowBuffer(() -> batch.compression() == null || stored.length() == 0 ? stored : unpack(stored));
    }

    /** A compressed buffer begins with its unpacked size, or with -1 if it was left as it is. */
    private InputSource.Body unpack(InputSource.Body stored) {
        long size = stored.read(0, Long.BYTES).getLong();
        InputSource.Body packed = stored.slice(Long.BYTES, stored.length() - Long.BYTES);
        if (size == -1 || size == 0) {
            return packed.slice(0, size == 0 ? 0 : packed.length());
        }
        InputLimits.unpacked(size);
        try (InputStream in = batch.compression().codec() == CompressionType.ZSTD
                ? Compression.ZSTD.open(packed.stream())
                : new Lz4FrameStream(packed, size)) {
            InputSource.Body content;
            if (size <= heapLeft) {
                byte[] bytes = InputLimits.readUpTo(in, size, "a buffer");
                heapLeft -= bytes.length;
                content = new InputSource.Body(ByteStorage.of(ByteBuffer.wrap(bytes)), 0, bytes.length);
            } else {
                content = InputSource.copy(in, size, overflow);
            }
            if (content.length() != size || in.read() >= 0) {
                throw ArrowMessages.damaged("a buffer is not of the size that it claims");
            }
            return content;
        } catch (IOException e) {
            throw new InputException("the Arrow file is damaged: a buffer cannot be unpacked", e);
        }
    }
}
