package io.kdemode.engine.internal.geometry;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises columns that are named like latitude and longitude, such as {@code pickup_lat} or {@code decimalLongitude}. */
public final class CoordinateNames {
    /** Anything but letters, or a capital after a small letter. */
    private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");

    private CoordinateNames() {}

    /** Returns the first column that is named like a latitude, or −1. */
    public static int latitude(List<String> names) {
        return first(names, Set.of("lat", "latitude"));
    }

    /** Returns the first column that is named like a longitude, or −1. */
    public static int longitude(List<String> names) {
        return first(names, Set.of("lon", "lng", "long", "longitude"));
    }

    private static int first(List<String> names, Set<String> words) {
        for (int k = 0; k < names.size(); k++) {
            for (String word : WORD_BREAK.split(names.get(k), -1)) {
                if (words.contains(word.toLowerCase(Locale.ROOT))) {
                    return k;
                }
            }
        }
        return -1;
    }
}
