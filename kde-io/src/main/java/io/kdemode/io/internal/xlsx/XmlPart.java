package io.kdemode.io.internal.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.kdemode.api.InputException;
import io.kdemode.io.internal.source.InputSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A cursor over the elements of one XML file in a workbook. Namespaces are ignored, since strict workbooks use other ones. */
final class XmlPart implements Closeable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final InputSource input;
    private final XMLStreamReader xml;

    XmlPart(InputSource input) throws XMLStreamException {
        this.input = input;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        xml = factory.createXMLStreamReader(input.stream());
    }

    /** Moves to the next element, and returns its name; or "" at the end of the element {@code parent} or of the file. */
    String next(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return xml.getLocalName();
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals(parent)) {
                break;
            } else if (event == XMLStreamConstants.DTD) {
                throw new InputException(
                        "the workbook declares a document type, which could refer to other files and is never read");
            }
        }
        return "";
    }

    /** Moves to the next element of a name within {@code parent}, and tells whether there is one. */
    boolean find(String name, String parent) throws XMLStreamException {
        String found = next(parent);
        while (!found.isEmpty() && !found.equals(name)) {
            found = next(parent);
        }
        return !found.isEmpty();
    }

    /** Returns an attribute of the current element, or "". */
    String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    boolean flag(String attribute) {
        return attribute(attribute).equals("1") || attribute(attribute).equals("true");
    }

    /** Consumes the current element, and returns its text with escapes such as _x000D_ decoded. */
    String text() throws XMLStreamException {
        return unescape(xml.getElementText());
    }

    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    /** Consumes a string that may consist of several runs, and returns it without its phonetic reading. */
    String richText() throws XMLStreamException {
        String parent = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        for (String name = next(parent); !name.isEmpty(); name = next(parent)) {
            if (name.equals("t")) {
                text.append(text());
            } else if (name.equals("rPh")) {
                find("", "rPh");
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
