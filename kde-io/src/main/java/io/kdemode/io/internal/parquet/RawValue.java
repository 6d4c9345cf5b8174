package io.kdemode.io.internal.parquet;

/** Holds one stored value: as bits if its type fits in a long, and as bytes if not. */
final class RawValue {
    long bits;
    byte[] bytes = {};
}
