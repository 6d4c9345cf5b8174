package io.kdemode.io.internal.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.array.ArrayShape;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.source.LibraryGuard;
import io.kdemode.io.internal.store.ByteStorage;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.PartChooser;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one data set of an HDF5 file. A contiguous one is read in place. */
public final class Hdf5Reader {
    private Hdf5Reader() {}

    /** Reads the data set that the user named; or else "train" of ann-benchmarks, the only one, or the only one with several axes. */
    public static FileRows read(InputSource input, ReadJob job) throws IOException {
        // The shape is not known yet, so the memory budget is that of a file full of float32.
        job.store().expect(input.size() / Float.BYTES);
        InputSource.Body file = input.rest(0, Long.MAX_VALUE);
        return LibraryGuard.run(
                () -> read(new Hdf5Storage(file), job), "the HDF5 file is damaged, or uses a feature that is not read");
    }

    private static FileRows read(Hdf5Storage storage, ReadJob job) {
        Map<String, Hdf5Catalog.Item> items = Hdf5Catalog.of(storage);
        boolean benchmark = items.keySet().containsAll(List.of("train", "test"));
        String wanted = job.options().part();
        String name = PartChooser.choose(
                "data set",
                List.copyOf(items.keySet()),
                path -> benchmark
                        ? path.equals("train")
                        : Objects.requireNonNull(items.get(path)).table(),
                wanted != null && wanted.startsWith("/") ? job.withPart(wanted.substring(1)) : job);
        Hdf5Catalog.Item item = Objects.requireNonNull(items.get(name));
        ObjectHeader header = item.header();
        if (header == null) {
            throw new InputException(MessageText.quote(name) + " " + item.refusal());
        }
        DataTypeMessage dataType = header.getMessageOfType(DataTypeMessage.class);
        NumberType type = dataType.isMessageShared() ? null : numberType(dataType.getDataType());
        if (type == null) {
            throw new InputException("the data set " + MessageText.quote(name)
                    + " does not hold plain integers or floats; save it as an array of those");
        }
        DataSpace space = header.getMessageOfType(DataSpaceMessage.class).getDataSpace();
        ArrayShape shape =
                ArrayShape.of(Arrays.stream(space.getDimensionsAsLong()).boxed().toList());
        if (shape.rows() == 0) {
            return FileRows.empty(job);
        }
        return shape.select(
                data(storage, header, space, shape.bytes(type), type, job),
                type,
                ((OrderedDataType) dataType.getDataType()).getByteOrder(),
                job);
    }

    private static InputSource.Body data(
            Hdf5Storage storage, ObjectHeader header, DataSpace space, long bytes, NumberType type, ReadJob job) {
        DataLayoutMessage layout = header.getMessageOfType(DataLayoutMessage.class);
        if (layout instanceof ContiguousDataLayoutMessage contiguous) {
            if (contiguous.getAddress() == Constants.UNDEFINED_ADDRESS) {
                throw unwritten();
            }
            return storage.data(contiguous.getAddress(), contiguous.getSize()).slice(0, bytes);
        }
        if (layout instanceof CompactDataLayoutMessage compact) {
            ByteBuffer content = compact.getDataBuffer().slice();
            return new InputSource.Body(ByteStorage.of(content), 0, content.limit()).slice(0, bytes);
        }
        InputLimits.unpacked(bytes);
        job.store().expect(bytes / type.size());
        return Hdf5ChunkAssembler.assemble(storage, header, space, type.size(), job.store());
    }

    /** Returns null for anything but IEEE floats, bfloat16, and integers that use all their bits. */
    private static @Nullable NumberType numberType(DataType type) {
        int bits = type.getSize() * Byte.SIZE;
        if (type instanceof FixedPoint integer
                && integer.getBitPrecision() == bits
                && List.of(8, 16, 32, 64).contains(bits)) {
            return NumberType.valueOf((integer.isSigned() ? "I" : "U") + bits);
        }
        if (type instanceof FloatingPoint real && real.getBitPrecision() == bits) {
            return Map.of(
                            "16 10 15",
                            NumberType.F16,
                            "16 7 127",
                            NumberType.BF16,
                            "32 23 127",
                            NumberType.F32,
                            "64 52 1023",
                            NumberType.F64)
                    .get(bits + " " + real.getMantissaSize() + " " + real.getExponentBias());
        }
        return null;
    }

    static InputException damaged(String what) {
        return new InputException("the HDF5 file is damaged: " + what);
    }

    /** HDF5 gives a fill value for what was never written. Such rows would form a false mode. */
    static InputException unwritten() {
        return new InputException(
                "part of the data set was never written, or its index is damaged; resize it to the rows that it holds");
    }
}
