package io.flowshop.io.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** An xlsx file's parts, mended where the library that reads them would lose something. */
final class WorkbookArchive {
  private static final Pattern ISO_CELL =
      Pattern.compile(
          "(<(?:\\w+:)?c\\s[^>]*?\\bt=[\"'])d([\"'][^>]*>)((?:(?!</(?:\\w+:)?c>|<(?:\\w+:)?c\\s).)*?<(?:\\w+:)?v>)?");

  /** A cell with a formula: its attributes, and its value. */
  private static final Pattern FORMULA_CELL =
      Pattern.compile(
          "<c\\s([^>/]*+)><f\\b[^>]*?(?:/>|>[^<]*+</f>)(?:<v\\s*/>|<v>([^<]*+)</v>)?</c>");

  /** The parts that are XML, one byte to a character, which leaves any encoding as it is. */
  private final Map<String, String> parts = new LinkedHashMap<>();

  /** The sizes that an archive declares may be false, so the bytes are counted as they unpack. */
  WorkbookArchive(byte[] bytes) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      int left = ByteLimit.MOST;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] content = entry.getSize() > left ? new byte[0] : in.readNBytes(left);
          if (in.read() >= 0) {
            throw ByteLimit.exceeded();
          }
          left -= content.length;
          parts.put(entry.getName(), new String(content, StandardCharsets.ISO_8859_1));
        }
      }
    }
  }

  byte[] mended() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(0);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        out.putNextEntry(new ZipEntry(part.getKey()));
        String xml =
            part.getKey().contains("worksheets/")
                ? withMarkedFormulas(withoutIsoCells(part.getValue()))
                : part.getValue();
        out.write(xml.getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return packed.toByteArray();
  }

  boolean countsFrom1904() {
    return isSet("date1904");
  }

  /** The shape of the sheet with this id of a relationship. */
  SheetShape shape(String id) {
    Matcher relation =
        Pattern.compile(
                "<(?=[^>]*\\bId=[\"']"
                    + Pattern.quote(id)
                    + "[\"'])[^>]*\\bTarget=[\"'][^\"']*?([^/\"']+)[\"']")
            .matcher(part("workbook.xml.rels"));
    return new SheetShape(relation.find() ? part(relation.group(1)) : "");
  }

  private String part(String name) {
    return parts.entrySet().stream()
        .filter(part -> part.getKey().endsWith("/" + name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  private boolean isSet(String attribute) {
    return Pattern.compile(attribute + "=[\"'](?:1|true)").matcher(part("workbook.xml")).find();
  }

  private static String withoutIsoCells(String xml) {
    return xml.contains("t=\"d\"") || xml.contains("t='d'")
        ? ISO_CELL
            .matcher(xml)
            .replaceAll(cell -> cell.group(3) == null ? "$1str$2" : "$1str$2$3" + SheetCell.ISO)
        : xml;
  }

  /** Programs that write formulas leave their values empty, or all 0 until the book is opened. */
  private String withMarkedFormulas(String xml) {
    boolean placeholders =
        isSet("fullCalcOnLoad")
            && FORMULA_CELL.matcher(xml).results().allMatch(cell -> "0".equals(cell.group(2)));
    return FORMULA_CELL
        .matcher(xml)
        .replaceAll(cell -> placeholders || isEmpty(cell) ? marked(cell) : "$0");
  }

  private static boolean isEmpty(MatchResult formula) {
    return (formula.group(2) == null || formula.group(2).isEmpty())
        && !formula.group(1).contains("\"str\"");
  }

  private static String marked(MatchResult formula) {
    String attributes = formula.group(1).replaceFirst("\\bt=\"\\w+\"", "");
    return "<c " + attributes + " t=\"str\"><v>" + Times.UNCALCULATED + "</v></c>";
  }
}
