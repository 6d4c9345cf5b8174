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

/** The columns in which pandas stored the index of a data frame, in a Parquet or Arrow file. */
public record PandasIndex(Set<String> names) {
    /** Parses the file's metadata under the key "pandas", which is null if there is none. */
    public static PandasIndex of(@Nullable String json, ReadJob job) {
        Set<String> names = new HashSet<>();
        try {
            if (json != null) {
                Parser.collect(json, names);
            }
        } catch (IOException e) {
            job.note("its pandas metadata is not valid JSON, so a stored index may be taken for a coordinate");
        }
        return new PandasIndex(names);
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
    private static final class Parser {
        static void collect(String json, Set<String> names) throws IOException {
            try (JsonParser parser = JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build()
                    .createParser(json)) {
                parser.nextToken();
                for (String key; (key = parser.nextFieldName()) != null; parser.skipChildren()) {
                    boolean wanted = parser.nextToken() == JsonToken.START_ARRAY && key.equals("index_columns");
                    while (wanted && parser.nextToken() != JsonToken.END_ARRAY) {
                        // An object describes a range index, which is not stored as a column.
                        if (parser.currentToken().isScalarValue()) {
                            names.add(parser.getText());
                        }
                        parser.skipChildren();
                    }
                }
            }
        }
    }
}
