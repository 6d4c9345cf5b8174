package io.kdemode.report.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a canvas as PNG, with Java 2D. */
public final class PngRenderer {
    /** Pixels of the PNG for each pixel of the canvas, so that it is sharp on high-resolution screens. */
    private static final int SCALE = 2;

    private static final float[] DASHES = {6, 4};

    private PngRenderer() {}

    /** Tells whether text can be drawn. Slim containers lack fonts or FreeType, and each JDK fails in its own way. */
    private static boolean hasFonts() {
        try {
            Graphics2D probe = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            draw(new DrawnShape.Label(0, 0, "0", 12, PlotCanvas.INK, PlotCanvas.Anchor.MIDDLE, false), probe);
            return true;
        } catch (RuntimeException | LinkageError | InternalError e) {
            return false;
        }
    }

    /** Writes a PNG file. Without fonts it has no text, and {@code warnings} is told so. */
    public static void write(PlotCanvas canvas, OutputStream out, Consumer<String> warnings) throws IOException {
        boolean withText = hasFonts();
        if (!withText) {
            warnings.accept("Java finds no fonts on this machine, so the plot has no text. "
                    + "Plot to a .svg file, or install fontconfig and a font.");
        }
        var image = new BufferedImage(SCALE * canvas.width(), SCALE * canvas.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.scale(SCALE, SCALE);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        for (DrawnShape shape : canvas.shapes()) {
            if (shape instanceof DrawnShape.Lines lines) {
                draw(lines, g);
            } else if (shape instanceof DrawnShape.Dot dot) {
                double r = dot.radius();
                g.setColor(new Color(dot.colour(), true));
                g.fill(new Ellipse2D.Double(dot.x() - r, dot.y() - r, 2 * r, 2 * r));
            } else if (shape instanceof DrawnShape.Label label && withText) {
                draw(label, g);
            } else if (shape instanceof DrawnShape.Picture picture) {
                BufferedImage pixels = image(picture);
                AffineTransform place = AffineTransform.getTranslateInstance(picture.x(), picture.y());
                place.scale(picture.width() / pixels.getWidth(), picture.height() / pixels.getHeight());
                g.drawImage(pixels, place, null);
            }
        }
        g.dispose();
        encode(image, out);
    }

    static void write(DrawnShape.Picture picture, OutputStream out) throws IOException {
        encode(image(picture), out);
    }

    private static void draw(DrawnShape.Lines lines, Graphics2D g) {
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (double[] xy : lines.parts()) {
            for (int i = 0; i < xy.length; i += 2) {
                if (i == 0) {
                    path.moveTo(xy[i], xy[i + 1]);
                } else {
                    path.lineTo(xy[i], xy[i + 1]);
                }
            }
        }
        if (lines.fill() != PlotCanvas.NONE) {
            g.setColor(new Color(lines.fill(), true));
            g.fill(path);
        }
        if (lines.stroke() != PlotCanvas.NONE) {
            float[] dashes = lines.dashed() ? DASHES : null;
            g.setColor(new Color(lines.stroke(), true));
            g.setStroke(new BasicStroke(
                    (float) lines.thickness(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
            g.draw(path);
        }
    }

    private static void draw(DrawnShape.Label label, Graphics2D parent) {
        Graphics2D g = (Graphics2D) parent.create();
        g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) label.size()));
        g.setColor(new Color(label.colour(), true));
        g.translate(label.x(), label.y());
        if (label.upright()) {
            g.rotate(-Math.PI / 2);
        }
        double width = g.getFontMetrics().getStringBounds(label.text(), g).getWidth();
        double shift = switch (label.anchor()) {
            case START -> 0;
            case MIDDLE -> width / 2;
            case END -> width;
        };
        g.drawString(label.text(), (float) -shift, 0);
        g.dispose();
    }

    private static BufferedImage image(DrawnShape.Picture picture) {
        int columns = picture.columns();
        var image = new BufferedImage(columns, picture.pixels().length / columns, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, columns, image.getHeight(), picture.pixels(), 0, columns);
        return image;
    }

    private static void encode(BufferedImage image, OutputStream out) throws IOException {
        // Handed a plain stream, ImageIO would buffer in a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }
}
