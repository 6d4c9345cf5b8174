package io.kdemode.io.internal.sheet;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.Input;
import io.kdemode.io.internal.table.Job;
import io.kdemode.io.internal.table.Part;
import io.kdemode.io.internal.table.Words;
import io.kdemode.io.internal.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of a workbook. */
public final class Xlsx {
    private Xlsx() {}

    /** Reads the sheet that the user named, or else the first visible one with numbers. */
    public static Part read(Path file, Job job) throws IOException {
        boolean styled = verify(file, job);
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
                Stream<Row> rows = choose(book, job).openStream()) {
            return Text.cells(new SheetRows(rows.iterator(), book.isDate1904(), job), job);
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library has no one exception for XML that it does not expect.
            throw new InputException(
                    "the workbook is damaged, or of a kind that is not read; save it anew as xlsx or CSV", e);
        }
    }

    /** Holds the XML to its checksums and the size limit, which the library does not. Tells whether it has styles. */
    private static boolean verify(Path file, Job job) throws IOException {
        boolean styled = false;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                styled |= entry.getName().endsWith("styles.xml");
                CRC32 checksum = new CRC32();
                try (Input input = Input.inflated(zip.getInputStream(entry), job.store())) {
                    input.stream().transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
                }
                if (checksum.getValue() != entry.getCrc()) {
                    throw new InputException("the archive is damaged: its checksum is wrong");
                }
            }
        }
        return styled;
    }

    private static Sheet choose(ReadableWorkbook book, Job job) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        String names = Words.list(sheets.stream().map(Sheet::getName).toList());
        String wanted = job.options().part();
        for (Sheet sheet : sheets) {
            if (sheet.getName().equalsIgnoreCase(wanted)) {
                return sheet;
            }
        }
        if (sheets.size() == 1 && (wanted == null || job.query())) {
            return sheets.get(0);
        }
        if (wanted != null) {
            throw new InputException("it has no sheet " + Words.quote(wanted) + "; its sheets are " + names);
        }
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE && hasNumbers(sheet, job)) {
                job.note("using the sheet " + Words.quote(sheet.getName()) + " of " + names
                        + "; --part chooses another");
                return sheet;
            }
        }
        throw new InputException("no visible sheet has numbers; its sheets are " + names + "; choose one with --part");
    }

    /** One number, such as the year on a cover sheet, does not count. */
    private static boolean hasNumbers(Sheet sheet, Job job) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            SheetRows cursor = new SheetRows(rows.iterator(), false, job);
            int found = 0;
            while (found < 2 && cursor.next()) {
                for (int c = 0; c < cursor.width(); c++) {
                    found += Double.isNaN(cursor.plain(c, '.')) ? 0 : 1;
                }
            }
            return found >= 2;
        }
    }
}
