package io.kdemode.io.internal.text;

import io.kdemode.io.internal.number.LocaleNumbers;
import io.kdemode.io.internal.table.FileColumn;
import io.kdemode.io.internal.table.FileSchema;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.table.RowCollector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Leaves out the rows of a Stan CSV file that are not draws from the posterior: the warm-up, and ADVI's fitted mean. */
final class StanDraws {
    private static final Pattern SETTING =
            Pattern.compile("#\\s*+(method|algorithm|engaged|save_warmup|num_warmup|thin)\\s*+=\\s*+(\\w++)");

    private final Map<String, String> settings = new HashMap<>();
    private final int logP;
    private final int logG;

    /** How many rows came before the current chain. Files that were joined end to end hold several. */
    private long chainStart;

    private boolean adapted;
    private long warmUp;
    private long means;

    private StanDraws(List<String> names) {
        logP = names.indexOf("log_p__");
        logG = names.indexOf("log_g__");
    }

    /** Returns null unless Stan wrote the table. */
    static @Nullable StanDraws of(FileSchema schema) {
        List<String> names = schema.columns().stream().map(FileColumn::name).toList();
        return names.contains("lp__") ? new StanDraws(names) : null;
    }

    /** Takes a comment, above or below the header. */
    void comment(String text, RowCollector rows) {
        Matcher setting = SETTING.matcher(text);
        if (setting.lookingAt()) {
            settings.put(setting.group(1), setting.group(2));
        } else if (text.contains("Adaptation terminated")) {
            adapted = true;
            warmUp += rows.omitFrom(chainStart);
        } else if (text.contains("Stepsize adaptation complete")) {
            settings.put("method", "variational");
        } else if (text.contains("Elapsed Time")) {
            startChain(rows);
        }
    }

    void startChain(RowCollector rows) {
        chainStart = rows.seen();
    }

    /** Tells whether the next row is to be left out, and counts it if so. */
    boolean omits(LineCursor row, RowCollector rows) {
        long index = rows.seen() - chainStart;
        boolean hasDensities = logP >= 0 && logG >= 0;
        boolean mean =
                index == 0 && (hasDensities ? (isZero(row, logP) && isZero(row, logG)) : is("method", "variational"));
        // Without adaptation no comment marks the end of the warm-up, so its length comes from the settings.
        boolean warming =
                is("engaged", "0", "false") && savesWarmUp() && index * setting("thin", 1) < setting("num_warmup", 0);
        means += mean ? 1 : 0;
        warmUp += warming ? 1 : 0;
        return mean || warming;
    }

    private boolean savesWarmUp() {
        return is("save_warmup", "1", "true") && is("algorithm", "hmc") && setting("num_warmup", 0) > 0;
    }

    private static boolean isZero(LineCursor row, int column) {
        return LocaleNumbers.guess(row.text(column)) == 0;
    }

    private boolean is(String key, String... values) {
        return Arrays.asList(values).contains(settings.get(key));
    }

    private long setting(String key, long otherwise) {
        String value = settings.getOrDefault(key, "");
        return LocaleNumbers.isDigits(value) && value.length() < 10 ? Long.parseLong(value) : otherwise;
    }

    void report(ReadJob job) {
        if (warmUp > 0) {
            job.note("left out " + MessageText.count(warmUp, "warm-up draw") + " of Stan");
        } else if (savesWarmUp() && !adapted) {
            job.note("Stan saved its warm-up, but no comment marks where that ends, so all rows are used;"
                    + " if the run was stopped early, they are not draws from the posterior");
        }
        if (means > 0) {
            job.note("left out ADVI's first row, which is the fitted mean and not a draw");
        }
    }
}
