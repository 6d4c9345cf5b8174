package io.kdemode.io.internal.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Finds the signature of an HDF5 file, without loading the library. */
public final class Hdf5Signature {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001A\n";
    private static final int SMALLEST_USER_BLOCK = 512;

    private Hdf5Signature() {}

    /** Returns where the signature is among the first bytes of a file, or -1. It may follow a user block of 512, 1024, ... bytes. */
    public static int find(byte[] head) {
        String start = new String(head, ISO_8859_1);
        for (int at = 0; at < head.length; at = Math.max(SMALLEST_USER_BLOCK, 2 * at)) {
            if (start.startsWith(SIGNATURE, at)) {
                return at;
            }
        }
        return -1;
    }
}
