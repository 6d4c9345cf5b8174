package io.kdemode.io.internal.xlsx;

import com.fasterxml.aalto.UncheckedStreamException;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.table.FileRows;
import io.kdemode.io.internal.table.MessageText;
import io.kdemode.io.internal.table.ReadJob;
import io.kdemode.io.internal.text.TextFormats;
import io.kdemode.io.internal.xlsx.WorkbookIndex.Sheet;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * Reads one sheet of a workbook. The XML is parsed by a library, but interpreted here: the small workbook libraries refuse strict
 * workbooks and ISO dates, and allocate whatever a cell reference claims.
 */
public final class XlsxReader {
    private XlsxReader() {}

    /** Reads the sheet that the user named, or else the first visible one with numbers. */
    public static FileRows read(ZipFile zip, ReadJob job) throws IOException {
        try {
            WorkbookIndex book = new WorkbookIndex(zip, job.store());
            try (XmlPart sheet = book.open(choose(book, job).path())) {
                return TextFormats.cells(new SheetCursor(sheet, book, job), job);
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException
                | XMLStreamException
                | IndexOutOfBoundsException
                | IllegalArgumentException
                | UncheckedStreamException e) {
            throw new InputException(
                    "the workbook is damaged, or of a kind that is not read; save it anew as xlsx or CSV", e);
        }
    }

    private static Sheet choose(WorkbookIndex book, ReadJob job) throws IOException, XMLStreamException {
        List<Sheet> sheets = book.sheets();
        String names = MessageText.list(sheets.stream().map(Sheet::name).toList());
        String wanted = job.options().part();
        for (Sheet sheet : sheets) {
            if (sheet.name().equalsIgnoreCase(wanted)) {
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
            if (sheet.visible() && hasNumbers(book, sheet, job)) {
                job.note("using the sheet " + MessageText.quote(sheet.name()) + " of " + names
                        + "; --part chooses another");
                return sheet;
            }
        }
        throw new InputException("no visible sheet has numbers; its sheets are " + names + "; choose one with --part");
    }

    /** Tells whether a sheet has at least two numbers. A cover sheet may have one, such as a year. */
    private static boolean hasNumbers(WorkbookIndex book, Sheet sheet, ReadJob job)
            throws IOException, XMLStreamException {
        try (XmlPart xml = book.open(sheet.path())) {
            SheetCursor cursor = new SheetCursor(xml, book, job);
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
