package dev.margay.traces.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.margay.engine.BadInputException;
import dev.margay.engine.internal.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Writes and reads {@code manifest.json}, with its version and its own checksum. */
final class ManifestFile {
  private static final int VERSION = 1;
  private static final Pattern OWN_CHECKSUM =
      Pattern.compile("(\"manifest_crc32\"\\s*:\\s*\")[0-9a-f]*");
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private ManifestFile() {}

  static void write(
      Path file, Recording recording, LaunchTable launches, List<Manifest.Segment> segments)
      throws IOException {
    ObjectNode json = JSON.createObjectNode();
    json.put("format", TraceFolder.FORMAT).put("version", VERSION).put("manifest_crc32", "");
    json.put("workload", recording.workload());
    json.putPOJO("inputs", recording.inputs()).putPOJO("settings", recording.settings());
    ObjectNode answer =
        json.putObject("answer")
            .put("verified", recording.verified())
            .putPOJO("value", recording.value());
    if (!recording.frontiers().isEmpty()) {
      answer.putPOJO("frontiers", recording.frontiers());
    }
    ArrayNode list = json.putArray("segments");
    for (Manifest.Segment segment : segments) {
      list.addObject()
          .put("bytes", segment.bytes())
          .put("crc32", HexFormat.of().toHexDigits(segment.crc32()))
          .put("pages", segment.pages())
          .put("chunks", segment.chunks());
    }
    launches.write(json);

    // A line for each member: indentation would triple the size, and one line hides the header.
    StringJoiner text = new StringJoiner(",\n", "{\n", "\n}\n");
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      text.add('"' + member.getKey() + "\": " + JSON.writeValueAsString(member.getValue()));
    }
    Files.writeString(file, seal(text.toString()));
  }

  /** Fills in the text's own checksum. */
  static String seal(String text) {
    return OWN_CHECKSUM.matcher(text).replaceFirst("$1" + checksum(text));
  }

  /** White space is left out, so that other line ends or indentation do no harm. */
  private static String checksum(String text) {
    byte[] bytes = OWN_CHECKSUM.matcher(text).replaceFirst("$1").getBytes(UTF_8);
    int kept = 0;
    for (byte b : bytes) {
      if (b != ' ' && b != '\n' && b != '\r' && b != '\t') {
        bytes[kept++] = b;
      }
    }
    return HexFormat.of().toHexDigits(SegmentFile.crc32(bytes, 0, kept));
  }

  static Manifest read(Path file) {
    String text = UserFiles.readText(file);
    Field json = parse(file, text);
    if (!TraceFolder.FORMAT.equals(json.get("format").node().textValue())) {
      throw Damage.in(file, "not the manifest of a Margay trace");
    }
    // The version comes first, since a later one may have another checksum.
    int version = json.get("version").int32();
    if (version > VERSION) {
      throw new BadInputException(
          "%s: the trace has format version %s, and this Margay reads up to %s; update Margay, or record the trace again"
              .formatted(file, version, VERSION));
    }
    if (version < 1) {
      throw json.get("version").malformed("1 or more");
    }
    if (!json.get("manifest_crc32").text().equals(checksum(text))) {
      throw Damage.in(file, "corrupt or edited: its checksum does not match");
    }
    Manifest manifest =
        new Manifest(
            recording(json),
            LaunchTable.read(json),
            json.get("segments").list(ManifestFile::segment));
    if (manifest.launches().stream().mapToLong(Manifest.Entry::pages).sum()
        != manifest.segments().stream().mapToLong(Manifest.Segment::pages).sum()) {
      throw json.get("pages").malformed("the same in sum for launches and segments");
    }
    return manifest;
  }

  private static Field parse(Path file, String text) {
    try {
      return new Field(file, "", JSON.readTree(text));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place =
          at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw Damage.in(file, "malformed or cut short: not valid JSON" + place);
    }
  }

  private static Recording recording(Field json) {
    Field value = json.get("answer").get("value");
    Field frontiers = json.get("answer").get("frontiers");
    return new Recording(
        json.get("workload").text(),
        json.get("inputs").map(Field::text),
        json.get("settings").map(Field::scalar),
        json.get("answer").get("verified").bool(),
        value.isPresent() ? value.number() : null,
        frontiers.isPresent() ? frontiers.list(Field::int32) : List.of());
  }

  private static Manifest.Segment segment(Field json) {
    Field crc = json.get("crc32");
    if (!crc.text().matches("[0-9a-f]{8}")) {
      throw crc.malformed("eight hexadecimal digits");
    }
    return new Manifest.Segment(
        json.get("bytes").count(),
        HexFormat.fromHexDigits(crc.text()),
        json.get("pages").count(),
        json.get("chunks").count());
  }
}
