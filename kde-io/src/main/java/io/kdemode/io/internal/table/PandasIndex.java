package io.kdemode.io.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.kdemode.io.internal.table.FileColumn.Kind;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns in which pandas stored the index of a data frame, in a Parquet, Arrow or JSON file. */
public record PandasIndex(Set<String> names) {
    /** Parses the file's metadata under the key "pandas", which is null if there is none. */
    public static PandasIndex of(@Nullable String json, ReadJob job) {
        try {
            return new PandasIndex(json == null ? Set.of() : Parser.indexColumns(json));
        } catch (IOException e) {
            job.note("its pandas metadata is not valid JSON, so a stored index may be taken for a coordinate");
            return new PandasIndex(Set.of());
        }
    }

    /** Returns INDEX for a column of numbers that belongs to the index, and the given kind for any other. */
    public Kind kindOf(String name, Kind kind) {
        boolean index = name.isEmpty()
                || name.startsWith("__index_level_")
                || FileColumn.namesIndex(name)
                || names.contains(name);
        return index && kind == Kind.NUMBER ? Kind.INDEX : kind;
    }

    /** A class of its own, so that other files do not load the library. */
    public static final class Parser {
        private Parser() {}

        private static Set<String> indexColumns(String json) throws IOException {
            try (JsonParser parser = JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build()
                    .createParser(json)) {
                parser.nextToken();
                return names(parser, "index_columns");
            }
        }

        /** Consumes the object that the parser has just begun, and returns the names that one of its members lists. */
        public static Set<String> names(JsonParser parser, String member) throws IOException {
            Set<String> names = new HashSet<>();
            for (String key; (key = parser.nextFieldName()) != null; parser.skipChildren()) {
                boolean wanted = parser.nextToken() == JsonToken.START_ARRAY && key.equals(member);
                while (wanted && parser.nextToken() != JsonToken.END_ARRAY) {
                    // An object describes a range index, which is not stored as a column.
                    if (parser.currentToken().isScalarValue()) {
                        names.add(parser.getText());
                    }
                    parser.skipChildren();
                }
            }
            return names;
        }
    }
}
