package io.kdemode.cli;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Random;

/** Small inputs whose answers are known. */
final class Samples {
    static final Path DIGITS = Path.of("..", "examples", "digits.csv");

    /** Four rows round (0, 0) and two round (10, 10). */
    static final String CLUMPS = """
            x,y,name
            0.1,0,a
            -0.1,0,b
            0,0.1,c
            0,-0.1,d
            10,10.1,e
            10,9.9,f
            """;

    /** The Gaussian values of the two modes of {@link #CLUMPS} at bandwidth 1. */
    static final double HIGHER = 4 * Math.exp(-0.01);

    static final double LOWER = 2 * Math.exp(-0.01);

    private Samples() {}

    /** Returns a table of normal rows, every third of which is moved by 8 in each column. */
    static String mixture(int rows, int columns) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder();
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                table.append(random.nextGaussian() + (i % 3 == 0 ? 8 : 0)).append(k + 1 < columns ? ',' : '\n');
            }
        }
        return table.toString();
    }

    /** Returns an IDX file of square images: dark, with a bright left half. */
    static byte[] images(int count, int side) {
        Random random = new Random(1);
        ByteBuffer file = ByteBuffer.allocate(16 + count * side * side);
        file.putInt(0x803).putInt(count).putInt(side).putInt(side);
        for (int pixel = 0; file.hasRemaining(); pixel++) {
            file.put((byte) (random.nextInt(10) + (pixel % side < side / 2 ? 240 : 0)));
        }
        return file.array();
    }
}
