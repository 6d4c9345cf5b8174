package io.kdemode.report.internal.result;

import io.kdemode.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The layout of a row that is an image: grey, RGB or RGBA, with channels last (as in NumPy) or first (as in PyTorch). */
public record ImageShape(int height, int width, int channels, boolean channelsFirst) {
    /** Reads the shape of one row of an array, if it is that of an image. */
    public static Optional<ImageShape> of(List<Integer> sizes) {
        if (sizes.size() == 2) {
            return Optional.of(new ImageShape(sizes.get(0), sizes.get(1), 1, false));
        }
        if (sizes.size() == 3 && isChannelCount(sizes.get(2))) {
            return Optional.of(new ImageShape(sizes.get(0), sizes.get(1), sizes.get(2), false));
        }
        if (sizes.size() == 3 && isChannelCount(sizes.get(0))) {
            return Optional.of(new ImageShape(sizes.get(1), sizes.get(2), sizes.get(0), true));
        }
        return Optional.empty();
    }

    /**
     * Reads text such as {@code 28x28} or {@code 32x32x3}.
     *
     * @throws InputException if it is not the shape of an image
     */
    public static ImageShape parse(String text) {
        List<Integer> sizes = text.matches("[1-9]\\d{0,5}([xX,][1-9]\\d{0,5}){1,2}")
                ? Arrays.stream(text.split("[xX,]")).map(Integer::valueOf).toList()
                : List.of();
        return of(sizes)
                .orElseThrow(() -> new InputException("the image shape must be HxW, HxWxC or CxHxW with 1, 3 or 4 "
                        + "channels, such as 28x28 or 32x32x3, not '" + text + "'"));
    }

    private static boolean isChannelCount(int size) {
        return size == 1 || size == 3 || size == 4;
    }

    /** Returns how many numbers an image holds. */
    public long size() {
        return (long) height * width * channels;
    }

    /** Returns a row's pixels, from black at {@code low} to white at {@code high}. Alpha is ignored. */
    public int[] pixels(double[] row, double low, double high) {
        int[] pixels = new int[height * width];
        for (int p = 0; p < pixels.length; p++) {
            for (int c = 0; c < 3; c++) {
                int channel = channels == 1 ? 0 : c;
                double value = row[channelsFirst ? channel * pixels.length + p : p * channels + channel];
                int level = high > low ? (int) Math.round(255 * (value - low) / (high - low)) : 128;
                pixels[p] = (pixels[p] << 8) | level;
            }
        }
        return pixels;
    }
}
