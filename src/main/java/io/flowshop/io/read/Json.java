package io.flowshop.io.read;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A JSON value that knows its line. A list of scalars is packed, since there may be millions. */
sealed interface Json {
  /** A number, a string or a boolean as text; null is empty. */
  record Scalar(Cell cell) implements Json {}

  /** An array of nothing but scalars. */
  record Scalars(Row row, int length) implements Json {}

  /** Any other array. */
  record Items(List<Json> items) implements Json {}

  /** An object. */
  record Members(int line, Map<String, Json> members) implements Json {}

  static Json parse(String text) {
    JsonReader json = new JsonReader(new StringReader(text));
    json.setStrictness(Strictness.STRICT);
    try {
      Json value = read(json);
      if (json.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("more follows");
      }
      return value;
    } catch (IOException | IllegalStateException e) {
      throw here(json, "")
          .error(
              "this is not the JSON of an instance. Write one array of times per job, as in [[3,"
                  + " 0.8], [6, 4.5]].");
    }
  }

  private static Json read(JsonReader json) throws IOException {
    if (json.peek() == JsonToken.BEGIN_ARRAY) {
      return readArray(json);
    }
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      return new Scalar(here(json, readScalar(json)));
    }
    json.beginObject();
    Members object = new Members(here(json, "").line(), new LinkedHashMap<>());
    while (json.hasNext()) {
      String name = json.nextName();
      boolean isResult = object.members.containsKey("format_version");
      if (isResult && !name.equals("instance")) {
        json.skipValue();
      } else {
        object.members.put(name, read(json));
      }
    }
    json.endObject();
    return object;
  }

  private static Json readArray(JsonReader json) throws IOException {
    json.beginArray();
    int line = here(json, "").line();
    List<Json> items = new ArrayList<>();
    List<String> scalars = new ArrayList<>();
    while (json.hasNext()) {
      if (json.peek() == JsonToken.BEGIN_ARRAY || json.peek() == JsonToken.BEGIN_OBJECT) {
        items.add(read(json));
        if (items.get(0) instanceof Scalars first) {
          Grid.checkSize(items.size(), first.length, line);
        }
      } else {
        scalars.add(readScalar(json));
        Grid.checkSize(1, scalars.size(), line);
      }
    }
    if (!items.isEmpty() && !scalars.isEmpty()) {
      throw new IOException("a mixed array");
    }
    json.endArray();
    return items.isEmpty() ? new Scalars(new Row(line, scalars), scalars.size()) : new Items(items);
  }

  private static String readScalar(JsonReader json) throws IOException {
    if (json.peek() == JsonToken.NULL) {
      json.nextNull();
      return "";
    }
    return json.peek() == JsonToken.BOOLEAN
        ? String.valueOf(json.nextBoolean())
        : json.nextString();
  }

  /** The reader's place in the file, which Gson tells only in words. */
  private static Cell here(JsonReader json, String text) {
    Matcher position = Pattern.compile("line (\\d+) column (\\d+)").matcher(json.toString());
    return position.find()
        ? new Cell(text, Integer.parseInt(position.group(1)), Integer.parseInt(position.group(2)))
        : new Cell(text, 1, 1);
  }

  /** The rows of an array of arrays of scalars; none if this is anything else. */
  default List<Row> rows() {
    return this instanceof Items list && list.items.stream().allMatch(Scalars.class::isInstance)
        ? list.items.stream().map(item -> ((Scalars) item).row).toList()
        : List.of();
  }

  /** The cells of an array of scalars; none if this is anything else. */
  default List<Cell> cells() {
    return this instanceof Scalars list
        ? IntStream.range(0, list.length).mapToObj(list.row::cell).toList()
        : List.of();
  }

  /** The objects of an array of objects; none if this is anything else. */
  default List<Members> records() {
    return this instanceof Items list && list.items.stream().allMatch(Members.class::isInstance)
        ? list.items.stream().map(Members.class::cast).toList()
        : List.of();
  }
}
