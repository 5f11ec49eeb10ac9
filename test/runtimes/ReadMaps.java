import java.io.FileInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.GZIPInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.*;

/**
 * Reads each map with the JDK's parsers, as the application must. It prints a line for each, with every value in
 * it: a name, an equals sign and the text in base64.
 */
public class ReadMaps {
  public static void main(String[] paths) throws Exception {
    for (String path : paths) {
      StringBuilder line = new StringBuilder();
      try (var input = new GZIPInputStream(new FileInputStream(path))) {
        walk(DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(input).getDocumentElement(), line);
      } catch (Exception error) {
        line.setLength(0);
        add(line, "failure", error.toString());
      }
      System.out.println(line.toString().trim());
    }
  }

  static void walk(Element element, StringBuilder line) {
    String tag = element.getTagName();
    NamedNodeMap attributes = element.getAttributes();
    for (int index = 0; index < attributes.getLength(); index++)
      add(line, tag + "." + attributes.item(index).getNodeName(), attributes.item(index).getNodeValue());
    StringBuilder text = new StringBuilder();
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner) walk(inner, line);
      else if (child instanceof Text words) text.append(words.getData());
    }
    if (tag.equals("tilerow")) text.toString().strip().lines().forEach(ReadMaps::readTile);
    add(line, tag, text.toString());
  }

  static void readTile(String tile) {
    String[] fields = tile.split("\t");
    Integer.parseInt(fields[0]);
    Double.parseDouble(fields[1]);
    for (int index = 4; index < fields.length; index++)
      if (!fields[index].equals("Z") && !fields[index].contains(",")) Byte.parseByte(fields[index]);
  }

  static void add(StringBuilder line, String name, String value) {
    line.append(name + "=" + Base64.getEncoder().encodeToString(value.getBytes(StandardCharsets.UTF_8)) + " ");
  }
}
