package io.kdemode.cli.shell;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. Java's own parser would also take {@code NaN}, {@code 2d} and hexadecimal. */
public final class OptionConverters {
    private OptionConverters() {}

    /** Reads a finite decimal number. */
    public static double number(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isInfinite(value)) {
                throw new TypeConversionException("'" + text + "' is too large");
            }
            return value;
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a finite number"
                    + (text.contains(",") ? "; write decimals with a point" : ""));
        }
    }

    /** Reads a whole number, which may be written as {@code 1e9}. */
    static long whole(String text) {
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number of up to 18 digits");
        }
    }

    static int integer(String text) {
        long value = whole(text);
        if (value != (int) value) {
            throw new TypeConversionException("'" + text + "' is too large");
        }
        return (int) value;
    }

    static Path path(String text) {
        if (text.isEmpty()) {
            throw new TypeConversionException("the file name is empty");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new TypeConversionException("'" + text + "' is not a file name: " + e.getReason());
        }
    }
}
