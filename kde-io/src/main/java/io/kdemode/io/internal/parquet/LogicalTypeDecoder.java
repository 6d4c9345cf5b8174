package io.kdemode.io.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kdemode.io.internal.number.DecimalParser;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.MessageText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** Turns the stored values of a column into numbers or text, by its logical type. Truth values, dates and times are text, as they are in a CSV file. */
record LogicalTypeDecoder(Kind kind, ToDoubleFunction<RawValue> number, Function<RawValue, String> text) {
    private static final LogicalTypeDecoder OTHER =
            new LogicalTypeDecoder(Kind.OTHER, value -> Double.NaN, value -> "");
    private static final long JULIAN_1970 = 2_440_588;
    private static final int MAX_SCALE = 1000;

    static LogicalTypeDecoder of(LeafColumn leaf) {
        SchemaElement element = leaf.element();
        LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
        ConvertedType converted = element.getConverted_type();
        if (logical.isSetUNKNOWN()) {
            return new LogicalTypeDecoder(Kind.EMPTY, OTHER.number, OTHER.text);
        }
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return decimal(leaf, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale());
        }
        return switch (element.getType()) {
            case BOOLEAN ->
                new LogicalTypeDecoder(
                        Kind.TEXT, value -> (double) value.bits, value -> Boolean.toString(value.bits != 0));
            case FLOAT -> floats(value -> Float.intBitsToFloat((int) value.bits), true);
            case DOUBLE -> floats(value -> Double.longBitsToDouble(value.bits), false);
            case INT32, INT64 -> integer(element, logical);
            case INT96 -> text(value -> julian(ParquetBytes.wrap(value.bytes)));
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(element, logical);
        };
    }

    private static LogicalTypeDecoder text(Function<RawValue, String> text) {
        return new LogicalTypeDecoder(Kind.TEXT, OTHER.number, text);
    }

    private static LogicalTypeDecoder floats(ToDoubleFunction<RawValue> number, boolean single) {
        return new LogicalTypeDecoder(Kind.NUMBER, number, value -> {
            double x = number.applyAsDouble(value);
            return single ? MessageText.float32((float) x) : MessageText.number(x);
        });
    }

    /** Delta decoding of INT32 may overflow into the upper 32 bits, so those are ignored. */
    private static long signed(RawValue value, SchemaElement element) {
        return element.getType() == Type.INT32 ? (int) value.bits : value.bits;
    }

    private static LogicalTypeDecoder decimal(LeafColumn leaf, int scale) {
        ParquetDamage.unless(scale >= -MAX_SCALE && scale <= MAX_SCALE, "a decimal's scale is out of range");
        Function<RawValue, BigDecimal> exact = leaf.isBinary()
                ? value -> new BigDecimal(new BigInteger(value.bytes), scale)
                : value -> BigDecimal.valueOf(signed(value, leaf.element()), scale);
        return new LogicalTypeDecoder(
                Kind.NUMBER, value -> exact.apply(value).doubleValue(), exact.andThen(BigDecimal::toPlainString));
    }

    private static LogicalTypeDecoder integer(SchemaElement element, LogicalType logical) {
        String converted = String.valueOf(element.getConverted_type());
        ChronoUnit unit = converted.endsWith("MILLIS") ? ChronoUnit.MILLIS : ChronoUnit.MICROS;
        if (logical.isSetDATE() || converted.equals("DATE")) {
            return text(
                    value -> LocalDate.EPOCH.plusDays(signed(value, element)).toString());
        }
        if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP")) {
            ChronoUnit tick =
                    logical.isSetTIMESTAMP() ? unit(logical.getTIMESTAMP().getUnit()) : unit;
            return text(value -> LocalDateTime.ofInstant(Instant.EPOCH.plus(value.bits, tick), ZoneOffset.UTC)
                    .toString());
        }
        if (logical.isSetTIME() || converted.startsWith("TIME")) {
            ChronoUnit tick = logical.isSetTIME() ? unit(logical.getTIME().getUnit()) : unit;
            return text(value ->
                    LocalTime.MIDNIGHT.plus(signed(value, element), tick).toString());
        }
        if (logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : converted.startsWith("UINT")) {
            long mask = element.getType() == Type.INT32 ? 0xFFFFFFFFL : -1;
            return new LogicalTypeDecoder(
                    Kind.NUMBER,
                    value -> NumberType.unsigned(value.bits & mask),
                    value -> Long.toUnsignedString(value.bits & mask));
        }
        return new LogicalTypeDecoder(
                Kind.NUMBER, value -> (double) signed(value, element), value -> Long.toString(signed(value, element)));
    }

    private static ChronoUnit unit(TimeUnit unit) {
        return unit.isSetMILLIS() ? ChronoUnit.MILLIS : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    /** An INT96 timestamp holds the nanoseconds since midnight, and then the Julian day number. */
    private static String julian(ByteBuffer bytes) {
        Duration time = Duration.ofNanos(bytes.getLong());
        return LocalDate.EPOCH
                .plusDays(bytes.getInt() - JULIAN_1970)
                .atStartOfDay()
                .plus(time)
                .toString();
    }

    private static LogicalTypeDecoder bytes(SchemaElement element, LogicalType logical) {
        ConvertedType converted = element.getConverted_type();
        if (logical.isSetFLOAT16()) {
            return floats(value -> NumberType.F16.get(ParquetBytes.wrap(value.bytes), 0), true);
        }
        if (logical.isSetUUID()) {
            return text(value -> {
                ByteBuffer bytes = ByteBuffer.wrap(value.bytes);
                return new UUID(bytes.getLong(), bytes.getLong()).toString();
            });
        }
        // Some writers do not mark text as such. The reader looks at the values to tell it from other bytes.
        if ((!element.isSetLogicalType() && converted == null)
                || logical.isSetJSON()
                || logical.isSetSTRING()
                || logical.isSetENUM()
                || converted == ConvertedType.UTF8
                || converted == ConvertedType.ENUM) {
            return new LogicalTypeDecoder(
                    Kind.TEXT, value -> DecimalParser.parse(value.bytes), value -> new String(value.bytes, UTF_8));
        }
        return OTHER;
    }
}
