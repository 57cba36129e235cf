package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livelm.adapt.LanguageModel;
import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import io.livelm.text.Vocabulary;
import io.livelm.training.Recipe;
import io.livelm.training.Trainer;
import io.livelm.training.TrainingOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every format. A new one needs only a sample among the {@link Cases}. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FormatContractTest {
  private static final List<String> DAMAGE =
      List.of(
          "",
          "\n",
          "\r",
          " ",
          "\t",
          "\"",
          "\\",
          "{",
          "}",
          "[",
          "]",
          "(",
          "<",
          ">",
          "&",
          "&#0;",
          ",",
          ":",
          ";",
          "|",
          "-",
          "-->",
          "null",
          "{}",
          "[]",
          "\"\"",
          "-1",
          "1e999",
          "99999999999999999999",
          "0:00",
          "\\ud800",
          "é",
          "\uD83C\uDFB5",
          "<!DOCTYPE a [",
          "[".repeat(1500));

  @TempDir private Path folder;

  static List<Path> cases() {
    return Cases.files();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sample_givesItsSpokenWordsAndNoOthers(Path file) throws IOException {
    assertThat(Cases.words(file, ReadOptions.DEFAULTS)).isEqualTo(Cases.expected(file));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sample_withItsFormatNamed_isReadTheSame(Path file) {
    assertThat(Cases.segments(file, ReadOptions.DEFAULTS.withFormat(formatOf(file).name())))
        .isEqualTo(Cases.segments(file, ReadOptions.DEFAULTS));
  }

  @Test
  void everyFormat_hasASample() {
    assertThat(cases().stream().map(file -> formatOf(file).toString()))
        .containsAll(
            KnownFormats.json().stream().map(f -> new Named(f, f.name()).toString()).toList())
        .containsAll(
            KnownFormats.text().stream()
                .skip(1)
                .map(f -> new Named(f, f.name()).toString())
                .toList());
  }

  private record Named(Object format, String name) {
    @Override
    public String toString() {
      return format.getClass().getSimpleName() + " " + name;
    }
  }

  private static Named formatOf(Path file) {
    try (TextInput input = TextInput.open(file, warning -> {})) {
      TextFormat format = KnownFormats.of(new Head(input, ReadOptions.DEFAULTS));
      if (!(format instanceof JsonFile)) {
        return new Named(format, format.name());
      }
      JsonMessages messages = new JsonMessages(ReadOptions.DEFAULTS);
      messages.read(input, new Transcript(input, "", true, (segment, place) -> {}, null));
      JsonFormat json = messages.format();
      return json == null ? new Named(format, EventLines.NAME) : new Named(json, json.name());
    }
  }

  /** The file as Windows, old Macs, editors and archives save it. */
  static List<byte[]> variants(Path file) throws IOException {
    String text = Files.readString(file).replace("\uFEFF", "").replace("\r\n", "\n");
    List<byte[]> variants = new ArrayList<>();
    for (String form :
        List.of(
            text,
            "\uFEFF" + text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            "\n\n" + text + "\n \n",
            text.stripTrailing(),
            text.matches("(?s)\\s*(<|\\{|\\[\\{|data:|\\(|File).*")
                ? text
                : text.replace(' ', '\u00A0'),
            text.replaceAll("(?m) +$", ""),
            text.replaceAll("(?m)(?<=.)$", " "))) {
      variants.add(form.getBytes(UTF_8));
    }
    for (String charset : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      variants.add(("\uFEFF" + text).getBytes(Charset.forName(charset)));
    }
    Charset western = Charset.forName("windows-1252");
    if (western.newEncoder().canEncode(text)) {
      variants.add(text.getBytes(western));
    }
    return variants;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void sample_savedAnotherWay_givesTheSameWords(Path file) throws IOException {
    List<byte[]> variants = variants(file);
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      Files.copy(file, out);
    }
    variants.add(zipped.toByteArray());

    for (byte[] variant : variants) {
      assertThat(Cases.words(Files.write(folder.resolve("saved"), variant), ReadOptions.DEFAULTS))
          .as("variant %d", variants.indexOf(variant))
          .isEqualTo(Cases.expected(file));
    }
  }

  static List<Path> singleObjects() {
    return cases().stream().filter(file -> tree(file) != null).toList();
  }

  private static JsonNode tree(Path file) {
    try {
      JsonNode tree = JsonValue.parse(Files.readString(file));
      return tree.isObject() ? tree : null;
    } catch (TranscriptException | IOException notOneObject) {
      return null;
    }
  }

  @ParameterizedTest
  @MethodSource("singleObjects")
  void json_inAnyOrderOfKeys_andTooLargeForMemory_isReadTheSame(Path file) throws IOException {
    Path copy = folder.resolve(file.getFileName());
    Files.writeString(copy, shuffled(tree(file), new Random(5), 0).toPrettyString());
    assertThat(Cases.finals(copy)).isEqualTo(Cases.finals(file));

    // Blanks after the first brackets make the outer lists and objects large, and change nothing.
    String json = tree(file).toString().replace("{\"", "{\u0001\"");
    for (int i = 0; i < 5; i++) {
      json = json.replaceFirst("\u0001", " ".repeat(i == 0 ? 1 << 21 : 1 << 18));
    }
    Files.writeString(copy, json.replace("\u0001", ""));
    assertThat(Cases.finals(copy)).isEqualTo(Cases.finals(file));
  }

  private static JsonNode shuffled(JsonNode node, Random random, int depth) {
    if (node instanceof ObjectNode object) {
      List<Map.Entry<String, JsonNode>> members = new ArrayList<>(object.properties());
      Collections.shuffle(members, random);
      ObjectNode copy = object.objectNode();
      members.forEach(m -> copy.set(m.getKey(), shuffled(m.getValue(), random, depth + 1)));
      return copy;
    } else if (node instanceof ArrayNode list) {
      ArrayNode copy = list.arrayNode();
      list.forEach(item -> copy.add(shuffled(item, random, depth + 1)));
      return copy;
    }
    return node;
  }

  @ParameterizedTest
  @MethodSource("cases")
  void damagedSample_isReadOrRefusedInOneLine(Path file) throws IOException {
    String text = Files.readString(file);
    Random random = new Random(text.hashCode());
    ReadOptions named = ReadOptions.DEFAULTS.withFormat(formatOf(file).name());
    for (int i = 0; i < Integer.getInteger("fuzz.tries", 30); i++) {
      String damaged = damaged(text, random);
      Path copy = Files.write(folder.resolve("damaged"), damaged.getBytes(UTF_8));
      try {
        TranscriptEditor.rewrite(
            copy,
            i % 2 == 0 ? named : ReadOptions.DEFAULTS,
            OutputStream.nullOutputStream(),
            segment -> List.of(new TextEdit(0, segment.text().length() / 2, "so & so")));
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith(copy.toString()).doesNotContain("\n", "Exception");
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError(damaged, e);
      }
    }
  }

  private static String damaged(String sample, Random random) {
    StringBuilder text = new StringBuilder(sample);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(12));
      String insert = DAMAGE.get(random.nextInt(DAMAGE.size()));
      Matcher value =
          Pattern.compile("(?<=\": ?)(\"[^\"]*\"|[\\w.]+|\\[[^\\[\\]]*])").matcher(text.toString());
      switch (random.nextInt(value.find(at) ? 9 : 5)) {
        case 0 -> text.setLength(at);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 2, 3 -> text.replace(at, end, insert);
        case 4 -> text.insert(at, insert);
        default ->
            text.replace(
                value.start(),
                value.end(),
                List.of("null", "{}", "[]", "[null]", "\"\"", "-1", "true").get(random.nextInt(7)));
      }
    }
    return text.toString();
  }

  @Test
  void modelOfAllSamples_knowsJustTheirWords() throws IOException {
    Set<String> spoken = new HashSet<>();
    for (Path file : cases()) {
      Files.copy(file, folder.resolve(file.getFileName()));
      spoken.addAll(Cases.expected(file));
    }

    LanguageModel model =
        Trainer.train(
            List.of(folder),
            List.of(),
            TrainingOptions.defaults().withRecipe(Recipe.NGRAM).withOrder(1),
            line -> {});

    assertThat(
            model.ensemble().ngram().vocabulary().words().stream().skip(Vocabulary.FIRST_WORD_ID))
        .containsExactlyInAnyOrderElementsOf(spoken);
  }
}
