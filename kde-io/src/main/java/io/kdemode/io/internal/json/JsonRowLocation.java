package io.kdemode.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.PandasIndex;
import io.kdemode.io.internal.table.PartChooser;
import io.kdemode.io.internal.table.ReadJob;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a JSON file are.
 *
 * @param inArray whether they are the elements of one array, and not the values at the top level as in JSON Lines
 * @param member the member of the top-level object that holds that array, or null if the array is the whole file
 * @param index the columns that pandas' orient="table" names as the key
 */
record JsonRowLocation(boolean inArray, @Nullable String member, Set<String> index) {
    private static final JsonRowLocation TOP_LEVEL = new JsonRowLocation(false, null, Set.of());

    /**
     * Passes over the first value of a file.
     *
     * @param lines whether the file is said to be JSON Lines, so that a single flat value is one row
     */
    static JsonRowLocation find(JsonParser json, boolean lines, ReadJob job) throws IOException {
        JsonToken first = json.nextToken();
        if (first == JsonToken.START_OBJECT) {
            return inObject(json, lines, job);
        }
        if (first != JsonToken.START_ARRAY) {
            return TOP_LEVEL;
        }
        boolean nested = skipArray(json);
        return json.nextToken() == null && (nested || !lines) ? new JsonRowLocation(true, null, Set.of()) : TOP_LEVEL;
    }

    private static JsonRowLocation inObject(JsonParser json, boolean lines, ReadJob job) throws IOException {
        List<String> arrays = new ArrayList<>();
        Set<String> tables = new HashSet<>();
        Set<String> index = Set.of();
        boolean objects = false;
        for (String name; (name = json.nextFieldName()) != null; json.skipChildren()) {
            objects |= json.nextToken() == JsonToken.START_OBJECT;
            if (json.currentToken() == JsonToken.START_OBJECT && name.equals("schema")) {
                index = PandasIndex.Parser.names(json, "primaryKey");
            } else if (json.currentToken() == JsonToken.START_ARRAY) {
                arrays.add(name);
                if (skipArray(json)) {
                    tables.add(name);
                }
            }
        }
        if (json.nextToken() != null) {
            return TOP_LEVEL;
        }
        if (!tables.isEmpty() || arrays.contains(job.options().part())) {
            return new JsonRowLocation(true, PartChooser.choose("array", arrays, tables::contains, job), index);
        }
        if (!lines && (objects || arrays.size() > 1)) {
            throw new InputException(
                    "it is one JSON object, whose members may be columns or rows; save an array of records,"
                            + " as pandas does with orient='records'");
        }
        job.note("it is one JSON object, which is read as one row");
        return TOP_LEVEL;
    }

    /** Consumes an array, and tells whether it holds arrays or objects. */
    private static boolean skipArray(JsonParser json) throws IOException {
        boolean nested = false;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            nested |= json.currentToken().isStructStart();
            json.skipChildren();
        }
        return nested;
    }

    /** Moves a new parser to just before the first row. */
    void seek(JsonParser json) throws IOException {
        if (inArray) {
            json.nextToken();
        }
        if (member != null) {
            for (String name = json.nextFieldName();
                    name != null && !name.equals(member);
                    name = json.nextFieldName()) {
                json.nextToken();
                json.skipChildren();
            }
            json.nextToken();
        }
    }
}
