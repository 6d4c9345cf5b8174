package io.kdemode.io.internal.array;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.PartChooser;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The safetensors format: the length of a JSON header, that header, and the tensors' little-endian numbers in C order. */
public final class SafetensorsReader {
    /** The format's own limit. */
    private static final long MAX_HEADER = 100_000_000;

    private static final int MAX_AXES = 64;
    private static final Set<String> TYPES =
            Set.of("F16", "BF16", "F32", "F64", "U8", "I8", "U16", "I16", "U32", "I32", "U64", "I64");

    /** A tensor, whose bytes lie from {@code begin} to {@code end}, counted from the end of the header. */
    private record Tensor(String dtype, List<Long> shape, long begin, long end) {}

    private SafetensorsReader() {}

    /** Reads the tensor that the user named, or else the only one, or the only one with several axes. */
    public static FileRows read(InputSource input, ReadJob job) throws IOException {
        long length = input.header(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (length < 2 || length > MAX_HEADER) {
            throw new InputException("it does not begin with the length of a safetensors header");
        }
        Map<String, Tensor> tensors = parse(input.header((int) length).array());
        Set<String> tables = tensors.entrySet().stream()
                .filter(entry -> entry.getValue().shape.size() > 1)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        String name = PartChooser.choose("tensor", List.copyOf(tensors.keySet()), tables::contains, job);
        Tensor tensor = Objects.requireNonNull(tensors.get(name));
        if (!TYPES.contains(tensor.dtype) && !tensor.dtype.equals("BOOL")) {
            throw new InputException("its dtype " + MessageText.quote(tensor.dtype)
                    + " is not read; save the tensor as float16 or float32");
        }
        NumberType type = tensor.dtype.equals("BOOL") ? NumberType.U8 : NumberType.valueOf(tensor.dtype);
        ArrayShape shape = ArrayShape.of(tensor.shape);
        if (tensor.end - tensor.begin != shape.bytes(type)) {
            throw damaged("a tensor's shape does not fit its size");
        }
        job.store().expect((long) shape.rows() * shape.columns());
        InputSource.Body data = input.body(Long.BYTES + length, totalSize(tensors.values()));
        return shape.select(data.slice(tensor.begin, shape.bytes(type)), type, ByteOrder.LITTLE_ENDIAN, job);
    }

    /** The format requires the tensors to fill the data, without gaps or overlaps. */
    private static long totalSize(Collection<Tensor> tensors) {
        long end = 0;
        for (Tensor tensor : tensors.stream()
                .sorted(Comparator.comparingLong(Tensor::begin).thenComparingLong(Tensor::end))
                .toList()) {
            if (tensor.begin != end || tensor.end < end) {
                throw damaged("its tensors overlap or leave a gap");
            }
            end = tensor.end;
        }
        return end;
    }

    private static Map<String, Tensor> parse(byte[] header) {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        try (JsonParser json = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build()
                .createParser(header)) {
            json.nextToken();
            for (String name; (name = json.nextFieldName()) != null; json.skipChildren()) {
                if (json.nextToken() == JsonToken.START_OBJECT && !name.equals("__metadata__")) {
                    tensors.put(name, parseTensor(json));
                }
            }
        } catch (IOException e) {
            throw new InputException("its safetensors header is damaged: it is not valid JSON", e);
        }
        return tensors;
    }

    private static Tensor parseTensor(JsonParser json) throws IOException {
        String dtype = "";
        List<Long> shape = List.of();
        List<Long> offsets = List.of();
        for (String key; (key = json.nextFieldName()) != null; json.skipChildren()) {
            json.nextToken();
            dtype = key.equals("dtype") ? json.getText() : dtype;
            shape = key.equals("shape") ? integers(json) : shape;
            offsets = key.equals("data_offsets") ? integers(json) : offsets;
        }
        if (offsets.size() != 2) {
            throw damaged("a tensor lacks its offsets");
        }
        return new Tensor(dtype, shape, offsets.get(0), offsets.get(1));
    }

    private static List<Long> integers(JsonParser json) throws IOException {
        List<Long> values = new ArrayList<>();
        while (json.nextToken() == JsonToken.VALUE_NUMBER_INT && values.size() < MAX_AXES) {
            values.add(json.getLongValue());
        }
        if (json.currentToken() != JsonToken.END_ARRAY) {
            throw damaged("a shape or an offset is malformed");
        }
        return values;
    }

    private static InputException damaged(String what) {
        return new InputException("its safetensors header is damaged: " + what);
    }
}
