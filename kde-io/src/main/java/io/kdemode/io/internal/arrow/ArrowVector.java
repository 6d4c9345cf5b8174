package io.kdemode.io.internal.arrow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kdemode.io.internal.number.DecimalParser;
import io.kdemode.io.internal.source.InputLimits;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.FileColumn.Kind;
import io.kdemode.io.internal.table.MessageText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column in one batch, by row.
 *
 * @param valid whether a row has a value; the other functions may be called only if it has
 * @param list the elements, if the values are lists of numbers
 * @param unmarked whether the values are bytes, which may or may not be text
 */
record ArrowVector(
        Kind kind,
        LongPredicate valid,
        LongToDoubleFunction number,
        LongFunction<String> text,
        @Nullable Elements list,
        boolean unmarked) {
    static final ArrowVector OTHER = ofText(Kind.OTHER, row -> false, row -> "");
    static final ArrowVector EMPTY = ofText(Kind.EMPTY, row -> false, row -> "");

    /** A row's list is the {@code values} from index {@code start}, and has {@code length} of them. */
    record Elements(LongUnaryOperator start, LongUnaryOperator length, ArrowVector values) {}

    private static ArrowVector ofText(Kind kind, LongPredicate valid, LongFunction<String> text) {
        return new ArrowVector(kind, valid, row -> Double.NaN, text, null, false);
    }

    static ArrowVector ofStrings(LongPredicate valid, LongFunction<byte[]> bytes, boolean unmarked) {
        return new ArrowVector(
                Kind.TEXT,
                valid,
                row -> DecimalParser.parse(bytes.apply(row)),
                row -> new String(bytes.apply(row), UTF_8),
                null,
                unmarked);
    }

    static ArrowVector ofLists(LongPredicate valid, Elements elements) {
        return elements.values.kind == Kind.NUMBER
                ? new ArrowVector(Kind.LIST, valid, row -> Double.NaN, row -> "[...]", elements, false)
                : OTHER;
    }

    /** Decodes values of a fixed width. Truth values, dates and times are text, as they are in a CSV file. */
    static ArrowVector ofFixedWidth(Field field, LongPredicate valid, ArrowBuffer data) {
        return switch (field.typeType()) {
            case Type.Int -> {
                Int type = (Int) field.type(new Int());
                yield ofIntegers(type.bitWidth(), type.isSigned(), valid, data);
            }
            case Type.FloatingPoint ->
                ofFloats(((FloatingPoint) field.type(new FloatingPoint())).precision(), valid, data);
            case Type.Decimal -> ofDecimals((Decimal) field.type(new Decimal()), valid, data);
            case Type.Bool ->
                new ArrowVector(
                        Kind.TEXT,
                        valid,
                        row -> data.bit(row) ? 1 : 0,
                        row -> Boolean.toString(data.bit(row)),
                        null,
                        false);
            case Type.Duration ->
                new ArrowVector(
                        Kind.NUMBER,
                        valid,
                        row -> data.number(NumberType.I64, row),
                        row -> Long.toString(data.integer(Long.BYTES, row)),
                        null,
                        false);
            case Type.Date, Type.Time, Type.Timestamp -> ofText(Kind.TEXT, valid, calendar(field, data));
            case Type.FixedSizeBinary -> {
                long width = ((FixedSizeBinary) field.type(new FixedSizeBinary())).byteWidth();
                yield ofStrings(valid, row -> data.bytes(row * width, width), true);
            }
            default -> OTHER;
        };
    }

    static ArrowVector ofIntegers(int bits, boolean signed, LongPredicate valid, ArrowBuffer data) {
        NumberType stored = NumberType.valueOf((signed ? "I" : "U") + bits);
        long mask = -1L >>> (Long.SIZE - bits);
        LongFunction<String> text = signed
                ? row -> Long.toString(data.integer(stored.size(), row))
                : row -> Long.toUnsignedString(data.integer(stored.size(), row) & mask);
        return new ArrowVector(Kind.NUMBER, valid, row -> data.number(stored, row), text, null, false);
    }

    private static ArrowVector ofFloats(short precision, LongPredicate valid, ArrowBuffer data) {
        NumberType type =
                List.of(NumberType.F16, NumberType.F32, NumberType.F64).get(precision);
        LongToDoubleFunction number = row -> data.number(type, row);
        return new ArrowVector(
                Kind.NUMBER,
                valid,
                number,
                row -> type == NumberType.F64
                        ? MessageText.number(number.applyAsDouble(row))
                        : MessageText.float32((float) number.applyAsDouble(row)),
                null,
                false);
    }

    private static ArrowVector ofDecimals(Decimal type, LongPredicate valid, ArrowBuffer data) {
        int size = type.bitWidth() / Byte.SIZE;
        int scale = type.scale();
        if (!List.of(32, 64, 128, 256).contains(type.bitWidth()) || scale != (byte) scale) {
            throw ArrowMessages.damaged("a decimal's width or scale is out of range");
        }
        LongFunction<BigDecimal> exact = row -> {
            byte[] bigEndian = new byte[size];
            for (int i = 0; i < size; i++) {
                bigEndian[size - 1 - i] = (byte) data.integer(1, row * size + i);
            }
            return new BigDecimal(new BigInteger(bigEndian), scale);
        };
        return new ArrowVector(
                Kind.NUMBER,
                valid,
                row -> exact.apply(row).doubleValue(),
                row -> exact.apply(row).toPlainString(),
                null,
                false);
    }

    private static LongFunction<String> calendar(Field field, ArrowBuffer data) {
        List<ChronoUnit> units = List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);
        if (field.typeType() == Type.Timestamp) {
            ChronoUnit unit = units.get(((Timestamp) field.type(new Timestamp())).unit());
            return row -> LocalDateTime.ofInstant(
                            Instant.EPOCH.plus(data.integer(Long.BYTES, row), unit), ZoneOffset.UTC)
                    .toString();
        }
        if (field.typeType() == Type.Time) {
            Time time = (Time) field.type(new Time());
            return row -> LocalTime.MIDNIGHT
                    .plus(data.integer(time.bitWidth() / Byte.SIZE, row), units.get(time.unit()))
                    .toString();
        }
        return ((Date) field.type(new Date())).unit() == DateUnit.DAY
                ? row -> LocalDate.EPOCH
                        .plusDays(data.integer(Integer.BYTES, row))
                        .toString()
                : row -> LocalDate.ofInstant(Instant.ofEpochMilli(data.integer(Long.BYTES, row)), ZoneOffset.UTC)
                        .toString();
    }

    double numberOrNaN(long row) {
        return valid.test(row) ? number.applyAsDouble(row) : Double.NaN;
    }

    String textOrEmpty(long row) {
        return valid.test(row) ? text.apply(row) : "";
    }

    /** Returns the length of a row's list, or 0 if it has none. */
    int listLength(long row) {
        long length = list != null && valid.test(row) ? list.length.applyAsLong(row) : 0;
        if (length < 0) {
            throw ArrowMessages.damaged("a list has a negative length");
        }
        return InputLimits.columns(length);
    }

    /** Copies a row's list, and tells whether all of it is there and finite. */
    boolean copyList(long row, double[] target, int offset) {
        Elements elements = Objects.requireNonNull(list);
        long start = elements.start.applyAsLong(row);
        long length = elements.length.applyAsLong(row);
        boolean finite = true;
        for (int i = 0; i < length; i++) {
            target[offset + i] = elements.values.numberOrNaN(start + i);
            finite &= Double.isFinite(target[offset + i]);
        }
        return finite;
    }
}
