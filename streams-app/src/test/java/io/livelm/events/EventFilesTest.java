package io.livelm.events;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.avro.Event;
import io.livelm.transcripts.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFilesTest implements EventFiles.Sink {
  @TempDir Path folder;
  private final List<String> seen = new ArrayList<>();

  @Override
  public void event(Event event, String place) {
    String text = event.getText() == null ? event.getKind().name() : event.getText();
    String seq = event.getSeq() == null ? "" : " " + event.getSeq();
    seen.add(event.getDocument() + seq + ": " + text + (event.getEndOfSentence() ? "." : ""));
  }

  @Override
  public void refused(Refusal refusal, String place) {
    seen.add(place.replace(folder + "/", "") + ": " + refusal.reason());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void read(Path path) {
    new EventFiles(
            this,
            new EventFiles.Options(false, null, ReadOptions.DEFAULTS),
            warning -> seen.add("warning"))
        .read(path);
  }

  @Test
  void text_givesAFinalForEachLineAndAnEndForEachDocument() throws IOException {
    read(file("a.txt", "{noise} one\ntwo\n\nthree"));

    assertThat(seen)
        .containsExactly(
            "a.txt#1: {noise} one.",
            "a.txt#1: two.",
            "a.txt#1: END",
            "a.txt#2: three.",
            "a.txt#2: END");
  }

  @Test
  void folder_hasADocumentOrEventsInEachFile() throws IOException {
    file("a.txt", "one\n\ntwo\n");
    file("b.jsonl", "{\"text\": \"three\"}");
    file("c.txt", "\n");
    read(folder);

    assertThat(seen)
        .containsExactly("a.txt: one.", "a.txt: two.", "a.txt: END", "b.jsonl: three", "warning");
  }

  @Test
  void numbered_aSecondFileOfTheSameName_isNoRepeat() throws IOException {
    EventFiles files =
        new EventFiles(this, new EventFiles.Options(true, null, ReadOptions.DEFAULTS), seen::add);
    files.read(file("a", "one"));
    files.read(file("a", "two"));

    assertThat(seen).containsExactly("a#1 0: one.", "a#1 1: END", "a#1 2: two.", "a#1 3: END");
  }

  @Test
  void events_inUtf16_areReadAndBadLinesNamed() throws IOException {
    String lines = "\r\n{\"user\": \"ana\", \"text\": \"é\"}\r\n{\"seq\": \"1\"}\r\n{\"seq\": 2}";
    read(Files.writeString(folder.resolve("e"), lines, UTF_16));

    assertThat(seen)
        .containsExactly("ana: é", "e, line 3: \"seq\" must be a whole number", "e 2: FINAL");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'partial': 'x'}\n{'text': '} \\' ['}\n",
        "[{'partial': 'x'}, {'text': '} \\' ['}]",
        "[\n{\n'partial': 'x'\n},\n{'text':\n'} \\' ['}\n]",
        "{\n  'partial' : 'x'\n}{\n  'text' : '} \\' ['\n}"
      })
  void savedStream_inAnyLayout_isOneDocument(String json) throws IOException {
    read(file("v", json.replace('\'', '"')));

    assertThat(seen).containsExactly("v: x", "v: } \" [.", "v: END");
  }

  @Test
  void brokenObject_spoilsOnlyItself() throws IOException {
    read(
        file(
            "v",
            "{'partial': 'a'}\n{'text': 'b',\n{'text': 'c\nd\n{'partial': 'e'}"
                .replace('\'', '"')));

    assertThat(seen).hasSize(6).startsWith("v: a").endsWith("v: e", "warning", "v: END");
    assertThat(seen.get(1)).startsWith("v, line 2: not a result in the vosk format: invalid JSON");
    assertThat(seen.get(2)).startsWith("v, line 3: ");
  }

  @Test
  void listThatIsCutShort_isAnError() {
    assertThatThrownBy(() -> read(file("e", "[{\"text\": \"a\"},")))
        .hasMessageContaining("line 1: the JSON list is not closed");
  }

  @Test
  void srt_givesAFinalForEachCue() throws IOException {
    read(
        file(
            "s",
            """
            1
            00:00:01,000 --> 00:00:02,000
            {\\an8}<i>It was</i>
            1999
            2
            00:00:02,000 --> 00:00:03,000 X1:40
            and late!

            3
            00:00:03,000 --> 00:00:04,000
            and late!
            """));

    assertThat(seen).containsExactly("s: It was 1999", "s: and late!.", "s: and late!.", "s: END");
  }

  @Test
  void webVtt_givesOnlySpeechAndEachRollingLineOnce() throws IOException {
    read(
        file(
            "w",
            """
            WEBVTT
            Kind: captions

            NOTE not
            spoken

            intro
            00:01.000 --> 00:02.000 align:start
            \s
            <v Ana>R&amp;D<00:01.500><c> costs</c>

            00:02.000 --> 00:03.000
            R&amp;D costs
            rose
            """));

    assertThat(seen).containsExactly("w: R&D costs", "w: rose", "w: END");
  }

  @Test
  void subtitles_withBrokenTimes_nameTheLine() {
    assertThatThrownBy(() -> read(file("s", "1\n00:00:01,000 --> soon\na")))
        .hasMessageContaining("line 2: a cue's times must look like");
  }

  @Test
  void ctm_partsSentencesAtPausesAndChannelsIntoDocuments() throws IOException {
    read(file("c", ";; made up\nr A 0.1 0.2 a 0.9\nr B 0.1 0.2 x\nr A 0.4 0.2 b(2) NA\nr A 2 1 c"));

    assertThat(seen).containsExactly("r: a b.", "r: c.", "r.ch2: x.", "r: END", "r.ch2: END");
  }

  @Test
  void text_thatStartsLikeSrtOrCtm_isText() throws IOException {
    read(file("a", "1\nb\n\nc"));
    read(file("d", "1\n\ne"));
    read(file("f", "up by 1.5 2.5 percent"));

    assertThat(seen)
        .filteredOn(event -> !event.endsWith("END"))
        .containsExactly(
            "a#1: 1.", "a#1: b.", "a#2: c.", "d#1: 1.", "d#2: e.", "f#1: up by 1.5 2.5 percent.");
  }

  @Test
  void textThatBreaksOff_closesItsDocument() throws IOException {
    Path file = file("a", "one\n".repeat(5000) + "t\0wo");

    assertThatThrownBy(() -> read(file)).hasMessageContaining("line 5001");
    assertThat(seen).hasSize(5001).endsWith("a#1: END");
  }
}
