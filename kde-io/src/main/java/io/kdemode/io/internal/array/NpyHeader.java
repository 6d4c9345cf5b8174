package io.kdemode.io.internal.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.NumberType;
import io.kdemode.io.internal.table.MessageText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of an NPY file, versions 1 to 3. It is a Python literal, and is only ever matched, never evaluated.
 *
 * @param length the bytes before the data
 */
record NpyHeader(String descr, boolean fortran, List<Long> shape, int length) {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_LENGTH = 1 << 20;
    private static final int MAX_AXES = 64;
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]\\s*+:\\s*+(\\[|['\"][^'\"]*+)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(([^()]*+)\\)");
    private static final Pattern AXIS = Pattern.compile("^\\s*+(\\d{1,18})L?\\s*+$");

    static NpyHeader read(InputSource input) throws IOException {
        String start = ISO_8859_1.decode(input.header(MAGIC.length() + 2)).toString();
        if (!start.startsWith(MAGIC)) {
            throw new InputException("it is not an NPY file");
        }
        int version = start.charAt(MAGIC.length());
        if (version < 1 || version > 3) {
            throw new InputException("it is of NPY version " + version + "; versions 1 to 3 are read");
        }
        ByteBuffer field = input.header(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
        int length = version == 1 ? field.getChar() : field.getInt();
        if (length < 0 || length > MAX_LENGTH) {
            throw damaged();
        }
        String text = new String(input.header(length).array(), ISO_8859_1);
        String descr = find(DESCR, text);
        String axes = find(SHAPE, text).strip();
        List<Long> shape = new ArrayList<>();
        for (String axis : axes.split(",", MAX_AXES + 1)) {
            if (!axis.isEmpty()) {
                shape.add(Long.parseLong(find(AXIS, axis)));
            }
        }
        return new NpyHeader(
                descr.equals("[") ? "|V" : descr.substring(1),
                find(ORDER, text).equals("True"),
                shape,
                start.length() + field.limit() + length);
    }

    private static String find(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw damaged();
        }
        return matcher.group(1);
    }

    private static InputException damaged() {
        return new InputException("its NPY header is damaged");
    }

    ByteOrder order() {
        return descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private String code() {
        return !descr.isEmpty() && "<>|=".indexOf(descr.charAt(0)) >= 0 ? descr.substring(1) : descr;
    }

    boolean isComplex() {
        return code().startsWith("c");
    }

    /** Returns the type of a number, or of either part of a complex one. */
    NumberType type() {
        return switch (code()) {
            case "b1", "u1" -> NumberType.U8;
            case "i1" -> NumberType.I8;
            case "u2" -> NumberType.U16;
            case "i2" -> NumberType.I16;
            case "u4" -> NumberType.U32;
            case "i4" -> NumberType.I32;
            case "u8" -> NumberType.U64;
            case "i8" -> NumberType.I64;
            case "f2" -> NumberType.F16;
            case "f4", "c8" -> NumberType.F32;
            case "f8", "c16" -> NumberType.F64;
            case "f12", "c24" -> NumberType.X87_12;
            case "f16", "c32" -> NumberType.X87_16;
            case "O", "O4", "O8" ->
                throw new InputException(
                        "it holds pickled Python objects, which are never loaded; save array.astype(float)");
            case "V" ->
                throw new InputException(
                        "it holds records; save numpy.lib.recfunctions.structured_to_unstructured(array)");
            default -> throw new InputException("its dtype " + MessageText.quote(descr) + " is not numeric");
        };
    }
}
