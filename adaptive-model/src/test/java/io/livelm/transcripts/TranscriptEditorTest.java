package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.text.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TranscriptEditorTest {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final String CUE = "1\n00:00:01,000 --> 00:00:02,000\n";
  private static final String VTT = "WEBVTT\n\n00:01.000 --> 00:02.000\n";

  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private byte[] rewrite(byte[] file, Function<SpeechSegment, List<TextEdit>> edits)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TranscriptEditor.rewrite(
        Files.write(folder.resolve("in"), file),
        ReadOptions.DEFAULTS,
        out,
        new TranscriptEditor.Editor() {
          @Override
          public List<TextEdit> edit(SpeechSegment segment) {
            return edits.apply(segment);
          }

          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        });
    return out.toByteArray();
  }

  private static Function<SpeechSegment, List<TextEdit>> replacing(String from, String to) {
    return segment ->
        Pattern.compile(from)
            .matcher(segment.text())
            .results()
            .map(match -> new TextEdit(match.start(), match.end(), to))
            .toList();
  }

  private String replace(String file, String from, String to) throws IOException {
    return new String(rewrite(file.getBytes(UTF_8), replacing(from, to)), UTF_8);
  }

  static List<Path> editable() {
    return Cases.files().stream()
        .filter(
            file -> {
              try (TextInput input = TextInput.open(file, warning -> {})) {
                return KnownFormats.of(new Head(input, ReadOptions.DEFAULTS)).editing()
                    != TextFormat.Editing.NONE;
              }
            })
        .toList();
  }

  @ParameterizedTest
  @MethodSource("editable")
  void withoutEdits_everyByteStays(Path file) throws IOException {
    for (byte[] variant : FormatContractTest.variants(file)) {
      assertThat(rewrite(variant, segment -> List.of())).isEqualTo(variant);
    }
  }

  @ParameterizedTest
  @MethodSource("editable")
  void randomWordsReplaced_readBackAsEdited_andCanBePutBack(Path file) throws IOException {
    Random random = new Random(7);
    List<String> words = Cases.expected(file);
    for (byte[] variant : FormatContractTest.variants(file)) {
      String word =
          "(?i)(?<![\\p{L}'])(" + words.get(random.nextInt(words.size())) + ")(?![\\p{L}'])";

      byte[] edited = rewrite(variant, replacing("(?<=" + word + ")", "qq"));

      assertThat(Cases.words(Files.write(folder.resolve("out"), edited), ReadOptions.DEFAULTS))
          .isEqualTo(words.stream().map(each -> each.matches(word) ? each + "qq" : each).toList());
      assertThat(rewrite(edited, replacing("qq", ""))).isEqualTo(variant);
    }
  }

  @Test
  void longFile_withLineEndsAcrossBuffers_keepsItsBytes() throws IOException {
    String text =
        "a".repeat(65_535) + "\r\n" + "the pear\r\n".repeat(20_000) + "pear ".repeat(3000);

    assertThat(replace(text, "pear", "pair")).isEqualTo(text.replace("pear", "pair"));
  }

  @Test
  void labelsTimesAndNotes_areNotEdited() throws IOException {
    assertThat(replace("[00:00:03] Monroe: Ask [Monroe laughs] Monroe.\n", "Monroe", "Monro"))
        .isEqualTo("[00:00:03] Monroe: Ask [Monroe laughs] Monro.\n");
    assertThat(replace(VTT + "<v Monroe>Ask Monroe</v>\n", "Monroe", "Monro"))
        .isEqualTo(VTT + "<v Monroe>Ask Monro</v>\n");
  }

  @Test
  void webVtt_escapesReplacements_andKeepsEntitiesThatStay() throws IOException {
    assertThat(replace(VTT + "it&#39;s are and dee\n", "it's are and dee", "it's R&D"))
        .isEqualTo(VTT + "it&#39;s R&amp;D\n");
    assertThat(replace(VTT + "A &amp; P\n", "&", "and")).isEqualTo(VTT + "A and P\n");
  }

  @Test
  void editAcrossTagsOrLines_leavesThemInPlace() throws IOException {
    assertThat(replace(CUE + "ask <i>oh conk</i> woe now\n", "oh conk woe", "Okonkwo"))
        .isEqualTo(CUE + "ask <i>Okonkwo</i> now\n");
    assertThat(replace(CUE + "ask oh conk\nwoe now\n", "oh conk woe", "Okonkwo"))
        .isEqualTo(CUE + "ask Okonkwo\nnow\n");
    assertThat(replace(CUE + "to knew\nyolk\n", "knew yolk", "New York"))
        .isEqualTo(CUE + "to New\nYork\n");
  }

  @Test
  void rollingCaptions_areEditedWhereverTheLineShows() throws IOException {
    String captions = Files.readString(Cases.named("youtube-rolling.vtt"));

    assertThat(replace(captions, "wobbly", "shaky")).isEqualTo(captions.replace("wobbly", "shaky"));
  }

  @Test
  void editThatWouldBreakTheFile_isSkippedWithAWarning() throws IOException {
    String cue = CUE + "ask oh conk\nwoe\n";

    assertThat(replace(cue, "oh conk woe", "Okonkwo")).isEqualTo(cue);
    assertThat(replace(cue, "ask", "<b>")).isEqualTo(cue);
    assertThat(replace(cue, "ask", "a\nb")).isEqualTo(cue);
    assertThat(warnings).hasSize(3).first().asString().contains("empty line");
  }

  @Test
  void codePage_isKept_andALetterThatItLacksIsNotPutIn() throws IOException {
    byte[] file = "Renee is here\nthe café\n".getBytes(WESTERN);

    assertThat(rewrite(file, replacing("Renee", "Renée")))
        .isEqualTo("Renée is here\nthe café\n".getBytes(WESTERN));
    assertThat(rewrite(file, replacing("Renee", "Dvořák"))).isEqualTo(file);
    assertThat(warnings).anyMatch(warning -> warning.contains("encoding lacks"));
  }

  @Test
  void otherFormat_isWrittenAsText() throws IOException {
    assertThat(replace(Files.readString(Cases.named("google-v1-channels.json")), "pool", "hall"))
        .isEqualTo("is the hall open today\nthanks for telling me\n\nonly until noon\n");
  }

  @Test
  void overlappingEdits_areTheCallersFault() {
    List<TextEdit> edits = List.of(new TextEdit(0, 2, "x"), new TextEdit(1, 3, "y"));

    assertThatThrownBy(() -> rewrite("abc".getBytes(UTF_8), segment -> edits))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
