package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.text.InputException;
import io.livelm.text.TextInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptReaderTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  private List<String> read(String content, ReadOptions options) throws IOException {
    List<String> texts = new ArrayList<>();
    TranscriptReader.read(
        Files.writeString(folder.resolve("f"), content.replace("\\n", "\n").replace("\\t", "\t")),
        options,
        new TranscriptSink() {
          @Override
          public void segment(SpeechSegment segment, String place) {
            texts.add(segment.text());
          }

          @Override
          public void warning(String message) {
            warnings.add(message);
          }
        });
    return texts;
  }

  private List<String> read(String content) throws IOException {
    return read(content, ReadOptions.DEFAULTS);
  }

  @Test
  void idsThatMightBeWords_areLeftOutWithAWarning() throws IOException {
    assertThat(read("f11 go\nf12 go\nf13 go\nf14 go\nf15 go\nf16 go")).containsOnly("go");
    assertThat(warnings).singleElement().asString().contains("--format text");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Note: the gate is shut.\nNote: so is the shed.",
        "Apple: a fruit.\nLeek: a vegetable.",
        "He had one rule: be early.\nShe had another: be kind.",
        "[noise] the ferry (laughs) leaves\n<unk> [Music]",
        "<s> the ferry leaves </s>\n<s> the bus is late </s>",
        "{laugh} well\n[1] see above",
        "[\"Wait,\" she said.]",
        "1998 was wet\n1999 was dry\n2000 was both",
        "1. Mix the flour.\n2. Add water.",
        "1.\tMix the flour.\n2.\tAdd water.",
        "\tIt was late.\n\tNobody came.",
        "12\nmen rowed",
        "9:00 Breakfast\n10:30 A walk\n12:00 Lunch",
        "3:16 For the river rose\n3:17 And the town fled",
        "John 3:16\nFor the river rose\nMark 4:20\nAnd the town fled",
        "We meet at 10:30\nand leave at 11:15",
        "ISO-27001 is a standard",
        "200g flour\n100g sugar\n50ml milk\n2tbsp oil\n10g salt\n300ml water",
        "Plan B costs 10 20 dollars\nPlan C costs 20 30 dollars",
        "A380 is large\nA350 is not",
        "x11 or x12\nx13 or x14\nx15 or x16\nx17 or x18\nx19 or x20\nx21 or x22",
        "Speaker: the mayor\nShe spoke of roads.",
        "Yes\nI did\nOkay\nso be it\nYes\nI will\nOkay\ngood",
        "[Music] Then we left\n[Music] And came back\n[Noise] Late",
        "Sea Tales : Part One is a game\nSea Tales : Part Two is another",
        "COVID-19 closed it\nB-52 was a drink",
        "2020-01-01 was a holiday\n2020-01-02 was not",
        "Yes, sir\nNo, madam\nWell, perhaps",
        "It cost 1,200 then\nIt costs 3,400 now",
        "text, speech\nand song, too",
        "up by 1.5 2.5 percent",
        "a --> b is an arrow",
        "It opened (1998)\nIt closed (2004)",
        "t h e | b u s\ni s | l a t e",
        "他来了,她走了\n天黑了,灯亮了"
      })
  void prose_isTakenForNothingElse_andLosesNothing(String prose) throws IOException {
    assertThat(read(prose)).isEqualTo(prose.lines().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          {"calls": [{"said": "good day to you"}]}                     ¦ --field, perhaps 'calls.said'
          {"results": [{"title": "a b"}]}                              ¦ --field, perhaps 'results.title'
          ["good day", "to you"]                                       ¦ list of strings
          Saved:\\n{"text": "a"}\\n{"text": "b"}                       ¦ JSON with other text
          // saved\\n{"text": "good day to you"}                    ¦ JSON with other text
          // saved\\n{\\n"a": [\\n1,\\n2,\\n3\\n]\\n}                  ¦ JSON with other text
          <?xml version="1.0"?>\\n<rss><item>a</item></rss>            ¦ XML or HTML, with the root 'rss'
          <SAMI>\\n<BODY>\\n<SYNC Start=0>a\\n</BODY>\\n</SAMI>        ¦ XML or HTML
          <!DOCTYPE html>\\n<html><p>a</p></html>                      ¦ a web page
          id,comment\\n1,good day\\n2,to you                           ¦ name one of 'id, comment' with --field
          name;remark\\nana;good day.\\nbo;to you.                     ¦ name one of 'name, remark'
          LJ001-0001|Good day.|good day\\nLJ001-0002|Bye.|bye          ¦ give its number, 1 to 3
          good day\\tguten Tag\\nthank you\\tdanke sehr                ¦ looks like a table
          \\data\\ \\nngram 1=2                                        ¦ --arpa
          2024-03-04 10:00:00 INFO up\\n2024-03-04 10:00:01 WARN down  ¦ a program's log
          utt_001 /data/a.wav\\nutt_002 /data/b.wav                    ¦ give the file 'text'
          SPEAKER a 1 0.5 1.2 <NA> <NA> s1 <NA>                        ¦ RTTM
          {1}{50}Good day                                              ¦ MicroDVD
          RIFF1234WAVEfmt                                              ¦ is audio or video
          WEBVTT\\n\\n00:01.000 --> 00:02.000\\n{"spokenText": "a"}    ¦ the cue has JSON
          %PDF-1.7                                                     ¦ PDF
          [Segment(id=1, text=' Good day')]                            ¦ as Python prints them
          1\\n00:00:01,000 --> 00:00:02,000\\na\\n\\n2\\n00:00:03,000 -> 00:00:04,000\\nb ¦ line 6: a cue's times
          path,text,votes\\na.wav,well, yes,2                          ¦ line 2: has 4 cells for 3 columns
          path,text\\na.wav,"well                                      ¦ line 2: a quote
          <tt><body><p>a</body></tt>                                   ¦ not well formed
          {"audio_url": "a", "status": "error"}                        ¦ "status" is not
          """)
  void unknownOrBrokenStructure_isRefusedWithTheRemedy(String content, String message) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00:00:01 Front Desk\nGood day.\n00:00:05 Speaker 2\nTo you.\n",
        "SPEAKER 1\nGood day.\n\nSPEAKER 2\nTo you.",
        "Speaker A (0.00s - 2.50s): Good day.\nSpeaker B (2.50s - 3.50s): To you.",
        "0.00 - 2.50: Good day.\n2.50 - 3.50: To you.",
        "0:00 Good day.\n0:04 To you.",
        "Front Desk 0:03 Good day.\nStock Room 0:09 To you.",
        "0:00\nGood day.\n0:04\n4 seconds\nTo you.",
        "## Speaker 1 (00:01:23)\nGood day.\n## Speaker 2 (00:01:27)\nTo you.",
        "**Speaker 1:** Good day.\n**Speaker 2:** To you.",
        "[Front Desk] Good day.\n[Front Desk] To you.",
        ">> HOST: Good day.\n>> HOST: To you.",
        "agent: Good day.\ncustomer: To you.",
        "Front Desk: (00:03)\nGood day.\nStock Room: (00:07)\nTo you."
      })
  void turns_inAnyLayout_giveTheirSpeech(String transcript) throws IOException {
    assertThat(read(transcript)).containsExactly("Good day.", "To you.");
  }

  @Test
  void captions_thatHighlightWordsOrRepeatACue_sayEachLineOnce() throws IOException {
    String first = "00:01.000 --> 00:02.000\n<font color=red>Good</font> day.\n\n";
    String second = "00:02.000 --> 00:03.000\nGood <font color=red>day.</font>\n\n";
    String later = "00:08.000 --> 00:09.000\nGood day.\n\n";

    assertThat(read("WEBVTT\n\n" + first + second + later + "WEBVTT\n\n" + later))
        .containsExactly("Good day.", "Good day.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"transcripts\": [{\"transcript\": \"Low tide.\"}]}",
        "{\"endpointerType\": \"START_OF_SPEECH\"}\n{\"results\": [{\"alternatives\": [{\"transcript\": \"Low tide.\"}], \"isFinal\": true}], \"resultIndex\": 0}",
        "{\"results\": [{\"alternatives\": [{\"words\": [{\"word\": \"Low|l\", \"endTime\": \"0:00:01\"}, {\"word\": \"tide.|t\"}]}]}]}",
        "{\"is_final\": true, \"channel\": {\"alternatives\": [{\"transcript\": \"Low tide.\"}]}}\n{\"transaction_key\": \"a\", \"channels\": 1}",
        "[{\"start\": 0.1, \"end\": 1, \"transcript\": \"Low tide.\", \"words\": [{\"word\": \"low\", \"start\": 0.1}]}]",
        "{\"systeminfo\": \"\", \"transcription\": [{\"text\": \" Low ti\"}, {\"text\": \"de\"}, {\"text\": \".\"}]}",
        "{\"monologues\": [{\"elements\": [{\"type\": \"text\", \"value\": \"Low\"}, {\"type\": \"tag\", \"value\": \"inaudible\"}, {\"type\": \"text\", \"value\": \"tide\"}, {\"type\": \"text\", \"value\": \".\"}]}]}",
        "{\"schemaVersion\": \"2.0\", \"monologues\": [{\"terms\": [{\"text\": \"Low\"}, {\"text\": \"tide.\"}]}]}",
        "{\"transcripts\": [{\"words\": [{\"word\": \"Low\"}, {\"word\": \"tide.\"}]}, {\"words\": [{\"word\": \"no\"}]}]}",
        "{\"text\": \"A title\", \"transcript\": [{\"text\": \"Low tide.\", \"start\": 0.1, \"duration\": 2}]}",
        "SPEAKER: S1\nLow tide.",
        "[Speaker:0] Low\n[Speaker:1] tide.",
        "Guest-1: Low\nGuest-2: tide.",
        "0:00Low\n1:071 minute, 7 secondstide.",
        "WEBVTT\n\n00:01.000 --> 00:02.000 Low\n\n00:02.000 --> 00:03.000 align:start\ntide.",
        "[{\"key\": \"a\", \"text\": \"Low tide.\", \"timestamp\": [[100, 200], [200, 400]]}]",
        "{\"result\": {\"text\": \"Low tide.\", \"word_count\": 2}, \"success\": true}",
        "{\"results\": [{\"alternatives\": [{\"transcript\": \"Low tide.\"}]}], \"result_index\": 0}",
        "[Front Desk] 10:01:02\nLow\n\n[Front Desk] 10:01:09\ntide.",
        "00:01:02\tFront Desk:\tLow\n00:02:03\tStock Room:\ttide.",
        "Speaker 1: Low tide.\nMeeting ended after 00:06:12",
        "[00:00.000 --> 00:02.000]  (wind howling) Low tide.",
        "0.5\t2.0\t[[SPEAKER_00]]Low\n2.0\t4.0\t[[SPEAKER_01]]tide.",
        "WEBVTT\n\n00:01.000 --> 00:02.000\nDesk's iPhone: Low\n\n00:02.000 --> 00:03.000\n15550102345: tide.\n\n00:03.000 --> 00:04.000\nstock room: [noise]",
        "[Script Info]\nDialogue: 0,0:00:01.00,0:00:02.00,,,0,0,0,,{\\b1}Low{\\r} tide.\nDialogue: 0,0:00:02.00,0:00:03.00,,,0,0,0,,Low {\\b1}tide.",
        "rec A 0 1 Low\nrec A 1 0.5 tide.",
        "rec A desk 0 3 Low\nrec A desk 3 5.5 { tide. / tied }",
        "( arctic_a0001 \"Low\" )\n( arctic_a0002 \"tide.\" )",
        "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n0\n2\n<exists>\n2\n\"IntervalTier\"\n\"sentence\"\n0\n2\n1\n0\n2\n\"Low tide.\"\n\"IntervalTier\"\n\"words\"\n0\n2\n1\n0\n1\n\"low\""
      })
  void olderAndPartialForms_giveTheirSpeechAlone(String transcript) throws IOException {
    assertThat(String.join(" ", read(transcript))).isEqualTo("Low tide.");
    assertThat(warnings).isEmpty();
  }

  @Test
  void captions_keepALineSaidAgainAfterAnEmptyCue_andAClauseBeforeAColon() throws IOException {
    String first = "00:01.000 --> 00:02.000\nLook: we<00:01.500> go\n\n";
    String again = "00:09.000 --> 00:10.000\nLook: we<00:09.500> go\n";
    String vtt = "WEBVTT\n\n" + first + "00:02.000 --> 00:02.010\n \n\n" + again;

    assertThat(read(vtt)).containsExactly("Look: we go", "Look: we go");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "We wait [00:01:00] for the tide.",
        "It rose (Lee19)\nIt fell (Yu20)\nIt ran (Ode18)\nIt dried (Ba21)\nIt froze (Ko22)\nIt broke (Mi23)",
        "0:01.00,0:02.00\na\n\n0:02.00,0:03.00\na b\n\n0:03.00,0:04.00\na b c\n\n0:04.00,0:05.00\na b c d"
      })
  void doubtfulReading_comesWithAWarning(String content) throws IOException {
    assertThat(read(content)).isNotEmpty();
    assertThat(warnings).hasSize(1);
  }

  @Test
  void whisperCpp_withTokensThatCutACharacter_isRead() throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    json.writeBytes("{\n\t\"systeminfo\": \"\",\n\"transcription\": [\n".getBytes(UTF_8));
    json.writeBytes("{\"text\": \"ハ\", \"tokens\": [\n{\"text\": \"".getBytes(UTF_8));
    json.write("ハ".getBytes(UTF_8), 0, 2);
    json.writeBytes("\"},\n{\"text\": \"".getBytes(UTF_8));
    json.write("ハ".getBytes(UTF_8), 2, 1);
    json.writeBytes("\"}]},\n{\"text\": \"Then we go\"}]}".getBytes(UTF_8));

    assertThat(Cases.finals(Files.write(folder.resolve("f"), json.toByteArray())))
        .extracting(SpeechSegment::text)
        .containsExactly("ハ", "Then we go");
  }

  @Test
  void rollUpTtml_saysEachLineOnce() throws IOException {
    assertThat(
            read(
                "<tt><body><p begin='1s' end='2s'>The tide is low today</p>"
                    + "<p begin='2s' end='3s'>The tide is low today<br/>so we wait</p></body></tt>"))
        .containsExactly("The tide is low today", "so we wait");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"text\": \"Low\", \"start\": 250, \"end\": 600, \"confidence\": 0.9}]",
        "{\"RecognitionStatus\": \"Success\", \"DisplayText\": \"Low\", \"Offset\": \"2500000\"}"
      })
  void times_inOtherUnits_areSeconds(String json) throws IOException {
    assertThat(Cases.finals(Files.writeString(folder.resolve("f"), json)).get(0).start())
        .isEqualTo(0.25);
  }

  @Test
  void eventAmongARecognizersMessages_isAnEvent() throws IOException {
    assertThat(
            read("{\"partial\": \"a\"}\n{\"kind\": \"HINTS\", \"text\": \"b\"}\n{\"text\": \"c\"}"))
        .containsExactly("a", "c");
  }

  @Test
  void formatText_readsAnythingAsWords() throws IOException {
    assertThat(read("Speaker 1: hi\n{\"a\": 1}", ReadOptions.DEFAULTS.withFormat("TEXT")))
        .containsExactly("Speaker 1: hi", "{\"a\": 1}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          id,comment\\n1,good day\\n2,to you                       ¦ Comment
          id,text,comment\\n1,a,good day\\n2,b,to you              ¦ 3
          a_1|x|good day\\na_2|y|to you                            ¦ 3
          said\\tid\\n"good\\nday"\\t1\\nto you\\t2               ¦ said
          comment\\ngood day\\nto you                              ¦ comment
          {"calls": [{"said": "good day"}, {"said": "to you"}]}    ¦ calls.said
          {"a": {"said": "good day"}, "b": {"said": ["to you"]}}   ¦ said
          {"text": "x", "ref": "good day"}\\n{"ref": "to you"}     ¦ ref
          """)
  void field_namesWhereTheWordsAre(String content, String field) throws IOException {
    assertThat(read(content, ReadOptions.DEFAULTS.withField(field)))
        .containsExactly("good day", "to you");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id,text\n1,good day", "{\"said\": \"good day\"}"})
  void field_thatIsNotThere_isAnError(String content) {
    assertThatThrownBy(() -> read(content, ReadOptions.DEFAULTS.withField("speech")))
        .hasMessageContaining("'speech'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "WEBVTT\n", "[]", "{\"results\": []}", "start\tend\ttext\n", "0:00\n[Music]"})
  void fileWithoutWords_saysSo(String content) throws IOException {
    assertThat(read(content)).isEmpty();
    assertThat(warnings).singleElement().asString().endsWith("has no words");
  }

  @Test
  void joinLines_makesOneSegmentOfAParagraph() throws IOException {
    ReadOptions joining = ReadOptions.DEFAULTS.withJoinLines(true);

    assertThat(read("The ferry that leaves at\n  noon is well-\nknown.\n\nIt is late.", joining))
        .containsExactly("The ferry that leaves at noon is well-known.", "It is late.");
    assertThat(read("Speaker 1: We left at\nnoon.\nSpeaker 2: Yes.", joining))
        .containsExactly("We left at noon.", "Yes.");
  }

  @Test
  void speakersTimesAndAlternatives_areKept() {
    assertThat(Cases.finals(Cases.named("aws-batch-speakers.json")).get(1).words().get(0))
        .isEqualTo(new SpokenWord("Yes", 3.3, 3.6, 0.998, "spk_1"));
    assertThat(Cases.finals(Cases.named("google-v1-operation.json")))
        .extracting(SpeechSegment::speaker)
        .containsExactly("1", "2");
    assertThat(Cases.finals(Cases.named("zoom.vtt")))
        .extracting(SpeechSegment::speaker)
        .containsExactly("Front Desk", "Meeting Room (East)", null, "Front Desk");
    assertThat(Cases.finals(Cases.named("azure-batch.json")).get(0).alternatives())
        .extracting(SegmentAlternative::confidence)
        .containsExactly(0.92, 0.61);
    assertThat(Cases.finals(Cases.named("otter.txt")).get(2).start()).isEqualTo(3730);
  }

  @ParameterizedTest
  @CsvSource({
    "assemblyai.json, 3.3",
    "azure-batch.json, 3.3",
    "azure-detailed.jsonl, 3.3",
    "google-v2-batch.json, 2.8",
    "google-v1-node-speakers.json, 3.3",
    "whisper-cpp.json, 3.3",
    "whisper.tsv, 3.7",
    "ibm.json, 4.1",
    "captions.ttml, 4.5",
    "youtube.sbv, 3.6"
  })
  void times_areSeconds(String name, double secondStart) {
    assertThat(Cases.finals(Cases.named(name)).get(1).start()).isEqualTo(secondStart);
  }

  @Test
  void xml_neverReadsAnEntityOfItsDtd() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hidden");
    String ttml =
        "<!DOCTYPE tt [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]><tt><body><p>&e;</p></body></tt>";

    assertThatThrownBy(() -> read(ttml, ReadOptions.DEFAULTS.withFormat("ttml")))
        .hasMessageContaining("entity of a DTD");
  }

  @Test
  void beyondALimit_isRefused() {
    assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(1001) + "]".repeat(1001) + "}"))
        .hasMessageContaining("nested over 1,000");
    assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(200_000))).hasMessageContaining("nested");
    assertThatThrownBy(() -> read("<tt><body>" + "<div>".repeat(1001)))
        .hasMessageContaining("nested");
    assertThatThrownBy(() -> read("<tt><body><p a='" + "a".repeat(5 << 20)))
        .hasMessageContaining("4 million");
    assertThatThrownBy(() -> read("WEBVTT\n\n00:01.000 --> 00:02.000\n" + "a\n".repeat(1001)))
        .hasMessageContaining("1,000 lines");
  }

  @Test
  void wholeRecordingInOneString_isCutIntoSegments() throws IOException {
    String text = "así se dice ".repeat(200_000).strip();

    List<String> pieces = read("{\"text\": \"" + text + "\", \"usage\": {}}");

    assertThat(pieces).allMatch(piece -> piece.length() <= LongLines.MAX_CHARS);
    assertThat(String.join("", pieces)).isEqualTo(text);
  }

  /** The stream has the first segment and no more, so asking it for more would block a pipe. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "good day\n",
        "{\"partial\": \"good day\"}\n",
        "Speaker 0: good day\n",
        "\n[00:00:00.500 --> 00:00:02.800]  good day\n",
        "1\n00:00:01,000 --> 00:00:02,000\ngood day\n\n",
        "WEBVTT\n\n00:01.000 --> 00:02.000\ngood day\n\n"
      })
  void livePipe_givesASegmentBeforeMoreArrives(String start) {
    List<String> heard = new ArrayList<>();
    Iterator<String> lines = List.of(start.split("(?<=\n)")).iterator();
    InputStream pipe =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            if (!lines.hasNext()) {
              assertThat(heard).containsExactly("good day");
              return -1;
            }
            byte[] line = lines.next().getBytes(UTF_8);
            System.arraycopy(line, 0, into, offset, line.length);
            return line.length;
          }
        };

    TextInput input = TextInput.of("pipe", pipe, warnings::add);
    Head head = new Head(input, ReadOptions.DEFAULTS);
    KnownFormats.of(head)
        .read(
            head,
            new Transcript(input, "", false, (segment, place) -> heard.add(segment.text()), null));

    assertThat(heard).containsExactly("good day");
  }
}
