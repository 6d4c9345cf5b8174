package io.kdemode.cli.options;

import io.kdemode.api.InputException;
import io.kdemode.cli.options.OutputOptions.Destination;
import io.kdemode.io.PointTable;
import io.kdemode.report.internal.format.NumberText;
import io.kdemode.report.internal.result.ImageShape;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether to draw the modes, and whether the rows are images. */
public final class PlotOptions {
    /** A row of shape 100 × 3 is more likely a list of 3-D points than an image. */
    private static final int SMALLEST_SIDE = 4;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Draw to a .png or .svg file: a curve for one column, contours for two, a projection for more, "
                            + "or pictures if the rows are images.")
    private @Nullable Path path;

    @Option(
            names = "--image-shape",
            paramLabel = "HxW",
            description = "The rows are images, such as 28x28, 32x32x3 or 3x32x32; or none. "
                    + "Default: as an IDX or NPY file says.")
    private @Nullable String shape;

    /** Checks these options, and returns the file to draw to if there is one. Call it before any long work. */
    public Optional<PlotFile> check(Destination destination) {
        if (shape != null && !shape.equalsIgnoreCase("none")) {
            ImageShape.parse(shape);
        }
        return path == null ? Optional.empty() : Optional.of(PlotFile.check(path, destination));
    }

    /**
     * Returns the shape of a row as an image, or null if the rows are not images.
     *
     * @throws InputException if the shape given does not fit the rows
     */
    public @Nullable ImageShape imageShape(PointTable table) {
        int dimension = table.points().dimension();
        if (shape == null) {
            return ImageShape.of(table.shape())
                    .filter(image -> image.size() == dimension)
                    .filter(image -> Math.min(image.height(), image.width()) >= SMALLEST_SIDE)
                    .orElse(null);
        }
        if (shape.equalsIgnoreCase("none")) {
            return null;
        }
        ImageShape image = ImageShape.parse(shape);
        if (image.size() != dimension) {
            String hint = "\nName any column that is not a pixel with --label or --exclude.";
            throw new InputException("--image-shape " + shape + " takes " + NumberText.count(image.size(), "number")
                    + ", but a row has " + NumberText.count(dimension) + (dimension > image.size() ? hint : ""));
        }
        return image;
    }
}
