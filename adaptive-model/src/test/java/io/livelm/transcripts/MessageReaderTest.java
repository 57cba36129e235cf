package io.livelm.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livelm.text.InputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageReaderTest {
  private static List<SpeechSegment> segments(MessageReader reader, String json) {
    List<SpeechSegment> segments = new ArrayList<>();
    reader.read(quoted(json).getBytes(UTF_8), "d", (segment, place) -> segments.add(segment));
    return segments;
  }

  private static MessageReader reader(String format) {
    return new MessageReader(ReadOptions.DEFAULTS.withFormat(format));
  }

  /** Each segment as document, text, and how it ends: ~ a partial, . a sentence, | neither. */
  private static List<String> read(String format, String json) {
    List<SpeechSegment> segments = segments(reader(format), json);
    assertThat(segments(reader("auto"), json)).isEqualTo(segments);
    return segments.stream().map(MessageReaderTest::describe).toList();
  }

  private static String describe(SpeechSegment segment) {
    String end = !segment.isFinal() ? "~" : segment.endsSentence() ? "." : "|";
    return segment.document() + " " + segment.text() + " " + end;
  }

  private static SpeechSegment first(String format, String json) {
    return segments(reader(format), json).get(0);
  }

  private static String quoted(String json) {
    return json.replace('\'', '"');
  }

  @Test
  void vosk_partialsAndFinals() {
    String timed = "{'text': 'a', 'result': [{'word': 'a', 'start': 1, 'end': 1.5, 'conf': 0.9}]}";

    assertThat(read("vosk", "{'partial': ''}")).containsExactly("d  ~");
    assertThat(read("vosk", "{\n  'text' : 'a b'\n}")).containsExactly("d a b .");
    assertThat(read("vosk", timed)).containsExactly("d a .");
    assertThat(first("vosk", timed).words())
        .containsExactly(new SpokenWord("a", 1.0, 1.5, 0.9, null));
  }

  @Test
  void vosk_alternatives_keepTheirLogScores() {
    String json =
        "{'alternatives': [{'text': 'a', 'confidence': 228.5}, {'text': '', 'confidence': 226}]}";

    assertThat(first("vosk", json).alternatives())
        .containsExactly(
            new SegmentAlternative("a", 228.5, null, List.of()),
            new SegmentAlternative("", 226.0, null, List.of()));
  }

  @Test
  void aws_channelsAreDocumentsAndPunctuationIsNoWord() {
    String json =
        """
        {'Transcript': {'Results': [
          {'IsPartial': false, 'ChannelId': 'ch_1', 'Alternatives': [{'Transcript': 'Yes,', 'Items': [
            {'Content': 'Yes', 'Type': 'pronunciation', 'StartTime': 1, 'EndTime': 2, 'Confidence': 0.5},
            {'Content': ',', 'Type': 'punctuation', 'StartTime': 2, 'EndTime': 2}]}]},
          {'IsPartial': true, 'ChannelId': 'ch_0', 'Alternatives': [{'Transcript': 'So.'}]}]}}""";

    assertThat(read("aws", json)).containsExactly("d.ch2 Yes, |", "d So. ~");
    assertThat(first("aws", json).words())
        .containsExactly(new SpokenWord("Yes", 1.0, 2.0, 0.5, null));
    assertThat(read("aws", "{'Transcript': {'Results': []}}")).isEmpty();
  }

  @Test
  void google_interimsAfterAFinal_areJoined() {
    String json =
        """
        {'results': [{'isFinal': true, 'channelTag': 1, 'alternatives': [{'transcript': 'go on'}]},
          {'stability': 0.9, 'channelTag': 1, 'alternatives': [{'transcript': ' and'}]},
          {'stability': 0.01, 'channelTag': 1, 'alternatives': [{'transcript': ' then'}]}]}""";

    assertThat(read("google", json)).containsExactly("d go on .", "d and then ~");
    assertThat(read("google", "{'speechEventType': 'END_OF_SINGLE_UTTERANCE'}")).isEmpty();
  }

  @Test
  void google_diarizedWords_areOnlyThoseOfTheTranscript() {
    String json =
        """
        {'results': [{'is_final': true, 'channel_tag': 2, 'alternatives': [{'transcript': 'no', 'words': [
          {'word': 'no', 'start_time': '0s', 'end_time': '1s'},
          {'word': 'no', 'start_time': '7.500s', 'end_time': {'seconds': '8', 'nanos': 250000000}}]}]}]}""";

    assertThat(read("google", json)).containsExactly("d.ch2 no .");
    assertThat(first("google", json).words())
        .containsExactly(new SpokenWord("no", 7.5, 8.25, null, null));
  }

  @Test
  void google_answerToAWholeRecording_isFinal() {
    String json = "{'results': [{'alternatives': [{'transcript': 'a', 'confidence': 0.9}]}]}";

    assertThat(read("google", json)).containsExactly("d a .");
  }

  @Test
  void deepgram_onlyTheEndOfSpeech_endsASentence() {
    String start = "{'type': 'Results', 'channel': {'alternatives': [{'transcript': 'a'}]}, ";

    assertThat(read("deepgram", start + "'is_final': false}")).containsExactly("d a ~");
    assertThat(read("deepgram", start + "'is_final': true, 'channel_index': [1, 2]}"))
        .containsExactly("d.ch2 a |");
    assertThat(read("deepgram", start + "'is_final': true, 'speech_final': true}"))
        .containsExactly("d a .");
    assertThat(read("deepgram", "{'type': 'UtteranceEnd', 'channel': [1, 2]}"))
        .containsExactly("d.ch2  .");
    assertThat(read("deepgram", "{'type': 'Metadata'}")).isEmpty();
  }

  @Test
  void whisper_segmentsEndSentencesByTheirPunctuation() {
    String json =
        """
        {'text': 'all of it', 'words': [{'word': 'Ask', 'start': 0}, {'word': 'Lee', 'start': 2}],
         'segments': [{'text': ' Ask Dr.', 'end': 2}, {'text': ' '}, {'text': ' Lee.', 'end': 3}]}""";

    assertThat(read("whisper", json)).containsExactly("d Ask Dr. |", "d Lee. .");
    assertThat(first("whisper", json).words())
        .containsExactly(new SpokenWord("Ask", 0.0, null, null, null));
  }

  @Test
  void connection_remembersWhatItsFormatNeeds() {
    MessageReader openAi = reader("openai");
    String delta = "{'type': 'conversation.item.input_audio_transcription.delta', 'delta': ' go'}";
    MessageReader assemblyAi = reader("assemblyai");
    String turn = "{'type': 'Turn', 'turn_order': 0, 'end_of_turn': true, 'transcript': 'go'}";

    assertThat(segments(openAi, delta).get(0).text()).isEqualTo("go");
    assertThat(segments(openAi, delta).get(0).text()).isEqualTo("go go");
    assertThat(segments(assemblyAi, turn)).hasSize(1);
    assertThat(segments(assemblyAi, turn)).isEmpty();
  }

  @Test
  void speechmatics_fullStopInTheNextFinal_endsTheSentence() {
    String start = "{'message': 'AddTranscript', 'results': [{'alternatives': [{'content': ";
    String both =
        start
            + "'Go'}], 'type': 'word'}]}\n"
            + start
            + "'.'}], 'type': 'punctuation', 'is_eos': true}]}";

    assertThat(read("speechmatics", both)).containsExactly("d Go |", "d  .");
  }

  @Test
  void compressedMessage_isRefused() {
    byte[] gzip = {0x1F, (byte) 0x8B, 8, 0};

    assertThatThrownBy(() -> reader("auto").read(gzip, "d", (segment, place) -> {}))
        .hasMessageContaining("must not be compressed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          VOSK     | {'secret                                       | invalid JSON
          VOSK     | {'Transcript': 'secret'}                       | 'text' is missing
          VOSK     | {'text': '', 'result': [{'word': 1}]}          | 'result[0].word' must be a string
          AWS      | {'Transcript': {'Results': [{}]}}              | 'Transcript.Results[0].IsPartial' is missing
          AWS      | {'Message': 'secret'}                          | 'Transcript' is missing
          GOOGLE   | {'text': 'secret'}                             | 'results' is missing
          GOOGLE   | {'error': {'code': 11}}                        | reports an 'error'
          DEEPGRAM | {'type': 'UtteranceEnd', 'channel': [-1]}      | must be a channel
          DEEPGRAM | {'type': 'secret'}                             | 'type' must be
          WHISPER  | {'segments': 'secret'}                         | 'segments' must be a list
          """)
  void read_wrongShape_namesTheFieldAndQuotesNothing(String format, String json, String reason) {
    assertThatThrownBy(() -> segments(reader(format), json))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(quoted(reason))
        .hasMessageNotContaining("secret");
  }
}
