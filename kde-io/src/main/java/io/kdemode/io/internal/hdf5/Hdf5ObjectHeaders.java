package io.kdemode.io.internal.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.DataLayoutMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Reads object headers, including those with version 5 of the layout message, which HDF5 2.0 writes for filtered chunks and
 * jHDF refuses. Version 5 differs from 4 only in the width of a chunk's size in the index. jHDF takes that width from the index
 * itself, so it is shown the header with version 4.
 */
final class Hdf5ObjectHeaders {
    /** The letters OHDR, as a little-endian word. */
    private static final int SIGNATURE = 0x5244484F;

    private static final int FLAGS_AT = 5;
    private static final int HAS_CREATION_ORDER = 0x04;
    private static final int HAS_ATTRIBUTE_LIMITS = 0x10;
    private static final int HAS_TIMES = 0x20;

    private Hdf5ObjectHeaders() {}

    static ObjectHeader read(Hdf5Storage storage, long address) {
        ByteBuffer start = storage.map(address, FLAGS_AT + 1);
        if (start.getInt(0) == SIGNATURE) {
            lowerLayoutVersion(storage, address, start.get(FLAGS_AT));
        }
        return ObjectHeader.readObjectHeader(storage, address);
    }

    private static void lowerLayoutVersion(Hdf5Storage storage, long address, int flags) {
        int sizeAt = FLAGS_AT + 1 + ((flags & HAS_TIMES) == 0 ? 0 : 16) + ((flags & HAS_ATTRIBUTE_LIMITS) == 0 ? 0 : 4);
        int sizeBytes = 1 << (flags & 3);
        long size = Utils.readBytesAsUnsignedLong(storage.map(address + sizeAt, sizeBytes), sizeBytes);
        ByteBuffer header = storage.map(address, size + sizeAt + sizeBytes + Integer.BYTES);
        int checksumAt = header.limit() - Integer.BYTES;
        // A message begins with its type, its size in two bytes, its flags, and perhaps its creation order.
        int prefix = (flags & HAS_CREATION_ORDER) == 0 ? 4 : 6;
        for (int at = sizeAt + sizeBytes; at + prefix < checksumAt; at += prefix + header.getChar(at + 1)) {
            if (header.get(at) == DataLayoutMessage.MESSAGE_TYPE && header.get(at + prefix) == 5) {
                ChecksumUtils.validateChecksum(header.duplicate().order(ByteOrder.LITTLE_ENDIAN));
                header.put(at + prefix, (byte) 4);
                header.putInt(checksumAt, ChecksumUtils.checksum(header.slice(0, checksumAt)));
                storage.substitute(address, header);
            }
        }
    }
}
