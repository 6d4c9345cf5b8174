package io.kdemode.io.internal.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.array.NpzReader;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.PartChooser;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.xlsx.XlsxReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads a zip archive, which its table of contents shows to be a workbook, an NPZ file or a container of data files. */
final class ZipArchiveReader {
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?is)__MACOSX/.*|(.*/)?(\\.[^/]*|(readme|licen[cs]e|copying)[^/]*|thumbs\\.db|_SUCCESS|[^/]*\\.(md|pdf|names)|)");

    private ZipArchiveReader() {}

    /**
     * Reads an archive.
     *
     * @param format the format of the data file in it
     * @param nested whether the archive itself lies in one
     */
    static FileRows read(InputSource input, PointFileFormat format, boolean nested, ReadJob job) throws IOException {
        // Names that are not marked as UTF-8 may be in any code page, and Latin-1 refuses none.
        try (ZipFile zip = new ZipFile(input.file().toFile(), ISO_8859_1)) {
            List<String> names = zip.stream().map(ZipEntry::getName).toList();
            if (names.contains("META-INF/manifest.xml") || names.contains("xl/workbook.bin")) {
                throw new InputException("it is an OpenDocument file or a binary workbook; save it as xlsx or CSV");
            }
            if (names.contains("[Content_Types].xml")) {
                return XlsxReader.read(zip, job);
            }
            if (names.stream().anyMatch(name -> name.endsWith("/data.pkl"))) {
                throw new InputException(
                        "it is a pickle of PyTorch, which is never loaded; save the tensor as safetensors or NPY");
            }
            String wanted = job.options().part();
            if (!NpzReader.arrays(zip).isEmpty() && !names.contains(wanted)) {
                return NpzReader.read(zip, job);
            }
            if (nested) {
                throw new InputException("it is a zip archive within a zip archive; unpack it first");
            }
            return readDataFile(
                    zip,
                    names.stream()
                            .filter(name -> name.equals(wanted)
                                    || !NOT_DATA.matcher(name).matches())
                            .toList(),
                    format,
                    job);
        } catch (InputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InputException("the archive is damaged: its table of contents cannot be read", e);
        }
    }

    private static FileRows readDataFile(ZipFile zip, List<String> names, PointFileFormat format, ReadJob job)
            throws IOException {
        // With only one data file, --part may be meant for what that file holds.
        boolean partIsInside =
                names.size() == 1 && !names.get(0).equals(job.options().part());
        String name = partIsInside ? names.get(0) : PartChooser.choose("data file", names, any -> true, job);
        try (InputSource entry =
                InputSource.entry(zip, zip.getEntry(name), job.store()).unpacked()) {
            return format.read(entry, name, true, partIsInside ? job : job.withPart(null));
        } catch (InputException e) {
            throw new InputException(MessageText.brief(name) + ": " + e.getMessage(), e);
        }
    }
}
