package io.kdemode.cli;

import static io.kdemode.cli.Run.kdemode;
import static io.kdemode.cli.Run.withInput;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class PlotTest {
    @TempDir
    Path directory;

    private Document plot(String table, String command, String... options) throws Exception {
        Path file = directory.resolve("plot.svg");
        withInput(
                        table,
                        Stream.concat(Stream.of(command, "-", "--plot", file), Stream.of(options))
                                .toArray())
                .succeeded();
        return parse(file);
    }

    private static Document parse(Path svg) throws Exception {
        assertThat(Files.readString(svg)).doesNotContain("NaN", "Inf");
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    }

    private static String words(Document svg) {
        return svg.getDocumentElement().getTextContent();
    }

    @ParameterizedTest
    @CsvSource({"1, rows' worth", "2, contours at", "5, principal component 2"})
    void kindOfPlotFollowsTheDimension(int dimension, String words) throws Exception {
        String table = Samples.mixture(90, dimension);

        assertThat(words(plot(table, "find", "--top", "2", "--bandwidth", "3"))).contains("2 modes", words);
        assertThat(words(plot(table, "cluster", "--bandwidth", "3")))
                .contains("2 clusters", "60 rows", "30 rows", words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7",
                "0;0",
                "1,2",
                "0,0,0;0,0,0",
                "1,2,3;2,4,6;3,6,9",
                "1,5;2,5;4,5",
                "1e9,1e-9;1.000000001e9,2e-9"
            })
    void degenerateRowsStillPlot(String rows) throws Exception {
        assertThat(words(plot(rows.replace(';', '\n') + "\n", "find"))).contains("The mode");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-17,179.9;-17.1,-179.9 | --metric geographic | -179.",
                "89.9,0;89.9,120;89.9,-120 | --metric geographic | North Pole",
                "-90,0 | --metric geographic | South Pole",
                "0,0;50,120;-50,-120;90,0 | --metric geographic | longitude",
                "350;10;20 | --period 1=360 | 315",
                "23,1;1,2;2,2 | --period 1=24 | 21",
                "1,2;2,4.1;3,5 | --metric cosine | direction",
                "1,2,3;2,4.1,6;3,5,0 | --metric cosine | principal component"
            })
    void theAxesSuitTheMetric(String rows, String option, String words) throws Exception {
        assertThat(words(plot(rows.replace(';', '\n') + "\n", "find", option.split(" "))))
                .contains(words);
    }

    @Test
    void namesAndLabelsStayText() throws Exception {
        Document svg = plot("<script>&,y,kind\n1,2,</text><a>\n1,3,</text><a>\n", "find");

        assertThat(words(svg)).contains("<script>&", "</text><a>");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    }

    @Test
    void imagesAreShownBesideTheirNearestRows() throws Exception {
        Path images = Files.write(directory.resolve("images-idx3-ubyte"), Samples.images(3, 8));
        Path svg = directory.resolve("modes.svg");
        kdemode("find", images, "--plot", svg).succeeded();

        assertThat(parse(svg).getElementsByTagName("image").getLength()).isEqualTo(1 + 3);
        kdemode("find", images, "--plot", svg, "--image-shape", "4x4").refused("takes 16 numbers", "has 64");
    }

    @Test
    void pngShowsThePixelsOfTheMode() throws IOException {
        Path png = directory.resolve("mode.png");
        withInput("9,0,0,0,0,9\n", "find", "-", "--image-shape", "1x2x3", "--plot", png)
                .succeeded();
        BufferedImage image = ImageIO.read(png.toFile());

        int middleOfTile = 2 * (76 + 21);
        assertThat(image.getRGB(2 * 50, middleOfTile)).isEqualTo(0xFFFF0000);
        assertThat(image.getRGB(2 * 90, middleOfTile)).isEqualTo(0xFF0000FF);
    }
}
