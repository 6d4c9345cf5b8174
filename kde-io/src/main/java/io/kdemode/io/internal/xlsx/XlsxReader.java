package io.kdemode.io.internal.xlsx;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.text.TextFormats;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads one sheet of a workbook. */
public final class XlsxReader {
    private XlsxReader() {}

    /** Reads the sheet that the user named, or else the first visible one with numbers. */
    public static FileRows read(Path file, ReadJob job) throws IOException {
        boolean styled = verify(file, job);
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
                Stream<Row> rows = choose(book, job).openStream()) {
            return TextFormats.cells(new SheetCursor(rows.iterator(), book.isDate1904(), job), job);
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library throws many kinds of exception on unexpected XML.
            throw new InputException(
                    "the workbook is damaged, or of a kind that is not read; save it anew as xlsx or CSV", e);
        }
    }

    /** Checks the checksums and the size limit, which the library does not. Returns whether the workbook has styles. */
    private static boolean verify(Path file, ReadJob job) throws IOException {
        boolean styled = false;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                styled |= entry.getName().endsWith("styles.xml");
                try (InputSource input = InputSource.entry(zip, entry, job.store())) {
                    input.stream().transferTo(OutputStream.nullOutputStream());
                }
            }
        }
        return styled;
    }

    private static Sheet choose(ReadableWorkbook book, ReadJob job) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        String names = MessageText.list(sheets.stream().map(Sheet::getName).toList());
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
            throw new InputException("it has no sheet " + MessageText.quote(wanted) + "; its sheets are " + names);
        }
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE && hasNumbers(sheet, job)) {
                job.note("using the sheet " + MessageText.quote(sheet.getName()) + " of " + names
                        + "; --part chooses another");
                return sheet;
            }
        }
        throw new InputException("no visible sheet has numbers; its sheets are " + names + "; choose one with --part");
    }

    /** Tells whether a sheet has at least two numbers. A cover sheet may have one, such as a year. */
    private static boolean hasNumbers(Sheet sheet, ReadJob job) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            SheetCursor cursor = new SheetCursor(rows.iterator(), false, job);
            int found = 0;
            while (found < 2 && cursor.next()) {
                for (int c = 0; c < cursor.width(); c++) {
                    found += Double.isNaN(cursor.plainNumber(c, '.')) ? 0 : 1;
                }
            }
            return found >= 2;
        }
    }
}
