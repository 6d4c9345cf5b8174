package io.kdemode.io.internal.hdf5;

import io.jhdf.Superblock;
import io.jhdf.storage.HdfBackingStorage;
import io.kdemode.api.InputException;
import io.kdemode.api.internal.Interrupts;
import io.kdemode.io.internal.source.InputSource;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Gives jHDF the bytes of a file. It refuses a read beyond the end, and the endless reading that a cycle of pointers causes. */
final class Hdf5Storage implements HdfBackingStorage {
    private static final int PROBE = 1 << 17;
    private static final int SUPERBLOCK = 256;

    /** No sound file needs each of its bytes read this often. */
    private static final int MAX_PASSES = 16;

    private final InputSource.Body file;
    private final Superblock superblock;
    private final int base;
    private long budget;
    private ByteBuffer substitute = ByteBuffer.allocate(0);
    private long substituteAt;

    Hdf5Storage(InputSource.Body file) {
        this.file = file;
        base = Hdf5Signature.find(file.read(0, Math.min(PROBE, file.length())).array());
        if (base < 0) {
            throw new InputException("it is not an HDF5 file");
        }
        superblock = Superblock.readSuperblock(file.read(base, Math.min(SUPERBLOCK, file.length() - base)));
        if (superblock.getEndOfFileAddress() > file.length()) {
            throw new InputException("the file is cut off: its header promises " + superblock.getEndOfFileAddress()
                    + " bytes, but it has " + file.length());
        }
        budget = MAX_PASSES * file.length() + PROBE;
    }

    /** Returns stored data without copying it. Addresses count from the end of the user block. */
    InputSource.Body data(long address, long length) {
        return file.slice(address < 0 ? -1 : base + address, length);
    }

    /** Makes later reads within a range give other bytes than the file's, until the next call. */
    void substitute(long address, ByteBuffer bytes) {
        substituteAt = base + address;
        substitute = bytes;
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        return map(address, length);
    }

    @Override
    public ByteBuffer map(long address, long length) {
        return mapNoOffset(address < 0 ? -1 : base + address, length);
    }

    @Override
    public ByteBuffer mapNoOffset(long address, long length) {
        Interrupts.check();
        ByteBuffer bytes = file.read(address, length);
        budget -= length + 1;
        if (budget < 0) {
            throw Hdf5Reader.damaged("its structures refer to each other in a circle");
        }
        if (address >= substituteAt && address + length <= substituteAt + substitute.limit()) {
            bytes.put(0, substitute, (int) (address - substituteAt), (int) length);
        }
        return bytes;
    }

    @Override
    public long getUserBlockSize() {
        return base;
    }

    @Override
    public Superblock getSuperblock() {
        return superblock;
    }

    @Override
    public FileChannel getFileChannel() {
        throw new UnsupportedOperationException("only jHDF's writer needs a channel");
    }

    @Override
    public int getSizeOfOffsets() {
        return superblock.getSizeOfOffsets();
    }

    @Override
    public int getSizeOfLengths() {
        return superblock.getSizeOfLengths();
    }

    @Override
    public void close() {}

    @Override
    public long size() {
        return file.length();
    }

    @Override
    public boolean inMemory() {
        return true;
    }
}
