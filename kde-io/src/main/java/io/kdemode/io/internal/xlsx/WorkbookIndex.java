package io.kdemode.io.internal.xlsx;

import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import io.kdemode.io.internal.store.OffHeapStore;
import io.kdemode.io.internal.table.MessageText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** What the sheets of a workbook share: their list, the table of strings, and which cell styles show dates. */
final class WorkbookIndex {
    /** The parts of a number format that say nothing of its kind: quoted and escaped text, colours, currencies. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general|standard", Pattern.CASE_INSENSITIVE);

    private static final Pattern CALENDAR = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);

    /** The ids of the built-in formats for dates and times, the East Asian ones included. */
    private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    private final ZipFile zip;
    private final OffHeapStore store;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;

    /** A sheet, and the path of its file within the archive. */
    record Sheet(String name, String path, boolean visible) {}

    private record Relationship(String id, String type, String path) {}

    WorkbookIndex(ZipFile zip, OffHeapStore store) throws IOException, XMLStreamException {
        this.zip = zip;
        this.store = store;
        String book = relationships("").stream()
                .filter(link -> link.type.endsWith("/officeDocument"))
                .map(Relationship::path)
                .findFirst()
                .orElse("xl/workbook.xml");
        Map<String, String> paths = new HashMap<>();
        for (Relationship link : relationships(book)) {
            paths.put(link.id, link.path);
            if (link.type.endsWith("/sharedStrings") && entry(link.path) != null) {
                readStrings(link.path);
            } else if (link.type.endsWith("/styles") && entry(link.path) != null) {
                readStyles(link.path);
            }
        }
        try (XmlPart xml = open(book)) {
            for (String name = xml.next(""); !name.isEmpty(); name = xml.next("")) {
                from1904 |= name.equals("workbookPr") && xml.flag("date1904");
                if (name.equals("sheet")) {
                    sheets.add(new Sheet(
                            XmlPart.unescape(xml.attribute("name")),
                            paths.getOrDefault(xml.attribute("id"), ""),
                            !xml.attribute("state").endsWith("idden")));
                }
            }
        }
    }

    /** Returns what a file refers to. The paths are only ever looked up within the archive. */
    private List<Relationship> relationships(String owner) throws IOException, XMLStreamException {
        String folder = owner.substring(0, owner.lastIndexOf('/') + 1);
        List<Relationship> links = new ArrayList<>();
        try (XmlPart xml = open(folder + "_rels/" + owner.substring(folder.length()) + ".rels")) {
            while (xml.find("Relationship", "")) {
                String target = xml.attribute("Target").replace('\\', '/');
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                links.add(new Relationship(
                        xml.attribute("Id"),
                        xml.attribute("Type"),
                        path.replaceAll("[^/]++/\\.\\./|(?<![^/])\\./", "")));
            }
        }
        return links;
    }

    private void readStrings(String path) throws IOException, XMLStreamException {
        try (XmlPart xml = open(path)) {
            while (xml.find("si", "")) {
                strings.add(xml.richText());
            }
        }
    }

    private void readStyles(String path) throws IOException, XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        try (XmlPart xml = open(path)) {
            for (String name = xml.next(""); !name.isEmpty(); name = xml.next("")) {
                if (name.equals("numFmt")) {
                    codes.put(xml.attribute("numFmtId"), xml.attribute("formatCode"));
                }
                for (int style = 0; name.equals("cellXfs") && xml.find("xf", "cellXfs"); style++) {
                    String id = xml.attribute("numFmtId");
                    String code = codes.get(id);
                    dateStyles.set(
                            style,
                            code == null
                                    ? BUILT_IN_DATE.matcher(id).matches()
                                    : CALENDAR.matcher(DECORATION.matcher(code).replaceAll(""))
                                            .find());
                }
            }
        }
    }

    private @Nullable ZipEntry entry(String path) {
        ZipEntry exact = zip.getEntry(path);
        return exact != null
                ? exact
                : zip.stream()
                        .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(path))
                        .findFirst()
                        .orElse(null);
    }

    XmlPart open(String path) throws IOException, XMLStreamException {
        ZipEntry entry = entry(path);
        if (entry == null) {
            throw new InputException("the workbook is damaged: it lacks " + MessageText.quote(path));
        }
        return new XmlPart(InputSource.entry(zip, entry, store));
    }

    List<Sheet> sheets() {
        return sheets;
    }

    String string(int index) {
        return strings.get(index);
    }

    boolean isDateStyle(int style) {
        return dateStyles.get(style);
    }

    /** Tells whether days are counted from 1904, as on old Macs, and not from 1900. */
    boolean countsFrom1904() {
        return from1904;
    }
}
