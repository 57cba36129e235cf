package io.livelm.transcripts;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.io.Reader;
import java.util.List;
import java.util.MissingResourceException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** XML as a stream of elements, with DTDs and external entities off. */
final class XmlInput {
  private static final Pattern PROLOG = Pattern.compile("<\\?[^>]*+>|<!--.*?-->|<!DOCTYPE[^>]*+>");
  private static final Pattern ROOT = Pattern.compile("\\s*+<(?:[\\w.-]++:)?([\\w.-]++)[\\s>/]");
  private static final int MAX_DEPTH = 1000;
  private static final int MAX_CHARS = 1 << 22;

  private final TextInput input;
  private final Transcript out;
  private final XMLStreamReader xml;
  private long charsSinceEvent;
  private int depth;

  private XmlInput(TextInput input, Transcript out) throws XMLStreamException {
    this.input = input;
    this.out = out;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD these would count only &amp; and the like, of which a long file has many.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    xml = factory.createXMLStreamReader(new Characters());
  }

  /** The name of the root element, or an empty string if the file does not start as XML. */
  static String root(Head head) {
    if (!head.line(0).startsWith("<")) {
      return "";
    }
    String start = String.join(" ", head.lines()) + " ";
    Matcher root =
        ROOT.matcher(
            PROLOG.matcher(start.substring(0, Math.min(start.length(), 8000))).replaceAll(""));
    return root.lookingAt() ? root.group(1) : "";
  }

  /** Calls {@code element} at the start of each element that it has not read past. */
  static void read(Head head, Transcript out, Consumer<XmlInput> element) {
    XmlInput input;
    try {
      input = new XmlInput(head.input(), out);
    } catch (XMLStreamException e) {
      throw invalid(e, out);
    }
    for (int event = input.next(); event != XMLStreamConstants.END_DOCUMENT; event = input.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        element.accept(input);
      }
    }
  }

  String name() {
    return xml.getLocalName();
  }

  @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  /** Reads to the element's end. {@code br} is a line break, and metadata is left out. */
  String text() {
    StringBuilder text = new StringBuilder();
    int ownDepth = depth;
    int hiddenFrom = Integer.MAX_VALUE;
    while (depth >= ownDepth) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        text.append(name().equals("br") ? "\n" : "");
        boolean hidden =
            List.of("metadata", "desc", "title").contains(name())
                || "text".equals(attribute("ruby"));
        hiddenFrom = hidden ? Math.min(hiddenFrom, depth) : hiddenFrom;
      } else if (depth < hiddenFrom) {
        hiddenFrom = Integer.MAX_VALUE;
        if (xml.hasText() && event != XMLStreamConstants.COMMENT) {
          text.append(xml.getText().replaceAll("\\s+", " "));
        }
      }
      if (text.length() > MAX_CHARS) {
        throw tooLong();
      }
    }
    return text.toString();
  }

  private int next() {
    int event;
    try {
      event = xml.next();
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK lacks the text of one of its own messages about DTDs.
      throw invalid(e, out);
    }
    charsSinceEvent = 0;
    out.atLine(Math.max(0, xml.getLocation().getLineNumber()));
    depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
    depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    if (depth > MAX_DEPTH) {
      throw out.error("the XML is nested over 1,000 deep");
    }
    return event;
  }

  private InputException tooLong() {
    return out.error("an XML element has over 4 million characters");
  }

  private static InputException invalid(Exception e, Transcript out) {
    if (e instanceof XMLStreamException stream && stream.getLocation() != null) {
      out.atLine(Math.max(0, stream.getLocation().getLineNumber()));
    }
    return out.error("the XML is not well formed, is cut short, or uses an entity of a DTD");
  }

  /** The input from its first bracket on. It is decoded already, whatever it declares. */
  private final class Characters extends Reader {
    private String part = "";
    private int position;
    private boolean started;

    @Override
    public int read(char[] into, int offset, int length) {
      while (position == part.length()) {
        String next = input.readPart();
        if (next == null) {
          return -1;
        }
        part = started ? next : next.stripLeading();
        started |= !part.isEmpty();
        position = 0;
        charsSinceEvent += part.length();
        if (charsSinceEvent > MAX_CHARS) {
          throw tooLong();
        }
      }
      int count = Math.min(length, part.length() - position);
      part.getChars(position, position + count, into, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
