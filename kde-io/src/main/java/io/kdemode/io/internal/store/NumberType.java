package io.kdemode.io.internal.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The binary types that a stored number may have. */
public enum NumberType {
    U8(1),
    I8(1),
    U16(2),
    I16(2),
    U32(4),
    I32(4),
    U64(8),
    I64(8),
    F16(2),
    /** bfloat16: the upper half of a float32. */
    BF16(2),
    F32(4),
    F64(8),
    /** The 80-bit float of x86, padded to 12 bytes. */
    X87_12(12),
    /** The 80-bit float of x86, padded to 16 bytes. */
    X87_16(16),
    /** IEEE binary128, the long double of 64-bit ARM. */
    F128(16);

    /** Looking a byte up is faster than converting it. */
    private static final float[] UNSIGNED = new float[256];

    private static final int LONG_DOUBLE_BIAS = 16383;

    static {
        for (int i = 0; i < UNSIGNED.length; i++) {
            UNSIGNED[i] = i;
        }
    }

    /** The value of every 16-bit pattern. The tables are built when a file first needs them. */
    private static final class HalfTables {
        static final float[] FLOAT16 = new float[1 << Short.SIZE];
        static final float[] BFLOAT16 = new float[1 << Short.SIZE];

        static {
            for (int bits = 0; bits < FLOAT16.length; bits++) {
                FLOAT16[bits] = half((short) bits);
                BFLOAT16[bits] = Float.intBitsToFloat(bits << Short.SIZE);
            }
        }
    }

    private final int size;

    NumberType(int size) {
        this.size = size;
    }

    /** Returns the bytes that one number takes. */
    public int size() {
        return size;
    }

    /** Tells whether float32 holds every value of this type. */
    public boolean isSinglePrecision() {
        return size <= 2 || this == F32;
    }

    /** Tells whether the type has NaN and infinity. */
    public boolean isFloating() {
        return this == F16 || this == BF16 || this == F32 || this == F64 || size > Long.BYTES;
    }

    /** Converts the first {@code count} numbers of a buffer. */
    public void decode(ByteBuffer source, float[] target, int offset, int count) {
        switch (this) {
            case F32 -> source.asFloatBuffer().get(target, offset, count);
            case U8 -> decodeBytes(source, target, offset, count);
            case F16, BF16 -> decodeHalves(source, target, offset, count);
            case F64 -> decodeDoubles(source, target, offset, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    target[offset + i] = (float) get(source, i * size);
                }
            }
        }
    }

    /** Converts the first {@code count} numbers of a buffer. */
    public void decode(ByteBuffer source, double[] target, int offset, int count) {
        switch (this) {
            case F64 -> source.asDoubleBuffer().get(target, offset, count);
            case U8 -> decodeBytes(source, target, offset, count);
            case F16, BF16 -> decodeHalves(source, target, offset, count);
            case F32 -> decodeFloats(source, target, offset, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    target[offset + i] = get(source, i * size);
                }
            }
        }
    }

    // One small method for each common case, so that each is compiled early and on its own.

    private static void decodeBytes(ByteBuffer source, float[] target, int offset, int count) {
        for (int i = 0; i < count; i++) {
            target[offset + i] = UNSIGNED[source.get(i) & 0xFF];
        }
    }

    private static void decodeBytes(ByteBuffer source, double[] target, int offset, int count) {
        for (int i = 0; i < count; i++) {
            target[offset + i] = source.get(i) & 0xFF;
        }
    }

    private void decodeHalves(ByteBuffer source, float[] target, int offset, int count) {
        float[] values = this == F16 ? HalfTables.FLOAT16 : HalfTables.BFLOAT16;
        for (int i = 0; i < count; i++) {
            target[offset + i] = values[source.getChar(i * Short.BYTES)];
        }
    }

    private void decodeHalves(ByteBuffer source, double[] target, int offset, int count) {
        float[] values = this == F16 ? HalfTables.FLOAT16 : HalfTables.BFLOAT16;
        for (int i = 0; i < count; i++) {
            target[offset + i] = values[source.getChar(i * Short.BYTES)];
        }
    }

    private static void decodeDoubles(ByteBuffer source, float[] target, int offset, int count) {
        for (int i = 0; i < count; i++) {
            target[offset + i] = (float) source.getDouble(i * Double.BYTES);
        }
    }

    private static void decodeFloats(ByteBuffer source, double[] target, int offset, int count) {
        for (int i = 0; i < count; i++) {
            target[offset + i] = source.getFloat(i * Float.BYTES);
        }
    }

    /** Returns the number that starts at a byte of a buffer, rounded to float64. */
    public double get(ByteBuffer source, int at) {
        return switch (this) {
            case U8 -> source.get(at) & 0xFF;
            case I8 -> source.get(at);
            case U16 -> source.getChar(at);
            case I16 -> source.getShort(at);
            case U32 -> (double) Integer.toUnsignedLong(source.getInt(at));
            case I32 -> source.getInt(at);
            case U64 -> unsigned(source.getLong(at));
            case I64 -> (double) source.getLong(at);
            case F16 -> half(source.getShort(at));
            case BF16 -> Float.intBitsToFloat(source.getShort(at) << Short.SIZE);
            case F32 -> source.getFloat(at);
            case F64 -> source.getDouble(at);
            case X87_12, X87_16, F128 -> longDouble(source, at);
        };
    }

    /** Converts an unsigned long. Its lowest bit is kept when it is halved, so that the result is rounded only once. */
    public static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
    }

    private static float half(short bits) {
        int magnitude = bits & 0x7FFF;
        float value;
        if (magnitude >= 0x7C00) {
            value = magnitude == 0x7C00 ? Float.POSITIVE_INFINITY : Float.NaN;
        } else {
            value = magnitude < 0x400 ? magnitude * 0x1p-24f : Float.intBitsToFloat((magnitude << 13) + (112 << 23));
        }
        return bits < 0 ? -value : value;
    }

    private double longDouble(ByteBuffer source, int at) {
        boolean little = source.order().equals(ByteOrder.LITTLE_ENDIAN);
        long low = source.getLong(little ? at : at + size - 8);
        int head;
        long significand;
        if (this == F128) {
            long high = source.getLong(little ? at + 8 : at);
            head = (short) (high >>> 48);
            significand = Long.MIN_VALUE | (high << 15) | (low >>> 49) | (low << 15 == 0 ? 0 : 1);
        } else {
            head = source.getShort(little ? at + 8 : at + size - 10);
            significand = low;
        }
        int exponent = head & 0x7FFF;
        // The top bit of an 80-bit significand is set unless the exponent is zero.
        double value = exponent != 0 && significand >= 0
                ? Double.NaN
                : Math.scalb(unsigned(significand), exponent - LONG_DOUBLE_BIAS - 63);
        return head < 0 ? -value : value;
    }
}
