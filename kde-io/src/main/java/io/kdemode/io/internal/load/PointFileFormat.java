package io.kdemode.io.internal.load;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.array.BinaryWord2vecReader;
import io.kdemode.io.internal.array.IdxReader;
import io.kdemode.io.internal.array.NpyReader;
import io.kdemode.io.internal.array.SafetensorsReader;
import io.kdemode.io.internal.array.VecsReader;
import io.kdemode.io.internal.arrow.ArrowReader;
import io.kdemode.io.internal.hdf5.Hdf5Reader;
import io.kdemode.io.internal.json.JsonTableReader;
import io.kdemode.io.internal.parquet.ParquetReader;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.text.LibsvmReader;
import io.kdemode.io.internal.text.TextFormats;
import java.io.IOException;
import java.util.Locale;

/** The formats that can be read, and the reader of each. */
public enum PointFileFormat {
    AUTO,
    TEXT,
    CSV,
    TSV,
    NPY,
    NPZ,
    IDX,
    FVECS,
    IVECS,
    BVECS,
    WORD2VEC,
    WORD2VEC_BINARY,
    GLOVE,
    PARQUET,
    XLSX,
    HDF5,
    JSON,
    JSONL,
    SAFETENSORS,
    ARROW,
    FEATHER,
    LIBSVM;

    private static final int PROBE = 1 << 12;

    /** Returns the name by which users choose it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Reads an input as this format, or the data file in it if it is a zip archive. */
    FileRows read(InputSource input, String name, boolean inArchive, ReadJob job) throws IOException {
        byte[] head = input.peek(PROBE);
        if (head.length == 0) {
            throw new InputException("it is empty");
        }
        return switch (FormatDetector.isZip(head) ? NPZ : this) {
            case AUTO -> FormatDetector.detect(head, name, job.options()).read(input, name, inArchive, job);
            case TEXT -> TextFormats.read(input, job);
            case CSV -> TextFormats.delimited(input, '\0', job);
            case TSV -> TextFormats.delimited(input, '\t', job);
            case NPY -> NpyReader.read(input, job);
            case NPZ, XLSX -> ZipArchiveReader.read(input, this, inArchive, job);
            case PARQUET -> ParquetReader.read(input, job);
            case IDX -> IdxReader.read(input, job);
            case FVECS -> VecsReader.read(input, NumberType.F32, job);
            case IVECS -> VecsReader.read(input, NumberType.I32, job);
            case BVECS -> VecsReader.read(input, NumberType.U8, job);
            case WORD2VEC ->
                FormatDetector.isBinaryWord2vec(head)
                        ? BinaryWord2vecReader.read(input, job)
                        : TextFormats.words(input, true, job);
            case WORD2VEC_BINARY -> BinaryWord2vecReader.read(input, job);
            case GLOVE -> TextFormats.words(input, false, job);
            case HDF5 -> Hdf5Reader.read(input, job);
            case JSON, JSONL -> JsonTableReader.read(input, this == JSONL, job);
            case SAFETENSORS -> SafetensorsReader.read(input, job);
            case ARROW, FEATHER -> ArrowReader.read(input, job);
            case LIBSVM -> LibsvmReader.read(input, job);
        };
    }
}
