package io.kdemode.report.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Streams indented JSON. JSON has no NaN or infinity, so those are written as null. */
public final class JsonWriter {
    private final JsonGenerator generator;

    private JsonWriter(JsonGenerator generator) {
        this.generator = generator;
    }

    static void write(ReportContent report, Writer out) throws IOException {
        JsonGenerator generator = new JsonFactory().createGenerator(out).setCharacterEscapes(new Escapes());
        generator.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
        generator.writeStartObject();
        report.json(new JsonWriter(generator));
        generator.writeEndObject();
        generator.writeRaw('\n');
        generator.flush();
    }

    /**
     * Writes a field of the open object.
     *
     * @param value null, a string, number or boolean, an array of ints, longs or doubles, or an optional, list or map
     *     of such values
     */
    public JsonWriter field(String name, @Nullable Object value) throws IOException {
        generator.writeFieldName(name);
        value(value);
        return this;
    }

    /** Opens an object as a field. Close it with {@link #end}. */
    public JsonWriter object(String name) throws IOException {
        generator.writeObjectFieldStart(name);
        return this;
    }

    /** Opens an object as the next element of the open array. Close it with {@link #end}. */
    public JsonWriter object() throws IOException {
        generator.writeStartObject();
        return this;
    }

    /** Opens an array as a field. Close it with {@link #end}. */
    public JsonWriter array(String name) throws IOException {
        generator.writeArrayFieldStart(name);
        return this;
    }

    /** Closes the innermost object or array. */
    public JsonWriter end() throws IOException {
        if (generator.getOutputContext().inArray()) {
            generator.writeEndArray();
        } else {
            generator.writeEndObject();
        }
        return this;
    }

    private void value(@Nullable Object boxed) throws IOException {
        Object value = unwrap(boxed);
        if (value == null) {
            generator.writeNull();
        } else if (value instanceof String text) {
            generator.writeString(text);
        } else if (value instanceof Boolean flag) {
            generator.writeBoolean(flag);
        } else if (value instanceof Double number) {
            number(number);
        } else if (value instanceof Number number) {
            generator.writeNumber(number.toString());
        } else if (value instanceof int[] numbers) {
            generator.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof long[] numbers) {
            generator.writeArray(numbers, 0, numbers.length);
        } else if (value instanceof double[] numbers) {
            generator.writeStartArray();
            for (double number : numbers) {
                number(number);
            }
            generator.writeEndArray();
        } else if (value instanceof List<?> list) {
            generator.writeStartArray();
            for (Object element : list) {
                value(element);
            }
            generator.writeEndArray();
        } else if (value instanceof Map<?, ?> map) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                field(String.valueOf(entry.getKey()), entry.getValue());
            }
            generator.writeEndObject();
        } else {
            throw new IllegalArgumentException("no JSON form for " + value.getClass());
        }
    }

    private void number(double number) throws IOException {
        if (Double.isFinite(number)) {
            generator.writeNumber(NumberText.exact(number));
        } else {
            generator.writeNull();
        }
    }

    /** Returns what an {@link Optional} or {@link OptionalDouble} holds, and any other value as it is. */
    static @Nullable Object unwrap(@Nullable Object value) {
        if (value instanceof OptionalDouble optional) {
            return optional.isPresent() ? optional.getAsDouble() : null;
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** Also escapes the control characters that JSON allows but a terminal would act on. */
    private static final class Escapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;
        private static final int DELETE = 0x7F;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[DELETE] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return TerminalText.isControl(character) ? new SerializedString(TerminalText.escape(character)) : null;
        }
    }
}
