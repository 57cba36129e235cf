package io.livelm.transcripts;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every format. They are tried in this order, so the more particular come first. */
final class KnownFormats {
  static final String AUTO = "auto";

  private KnownFormats() {}

  static List<JsonFormat> json() {
    return List.of(
        new Vosk(),
        new AwsStream(),
        new AwsBatch(),
        new AwsCallAnalytics(),
        new Watson(),
        new SpeechmaticsLive(),
        new SpeechmaticsBatch(),
        new Google(),
        new DeepgramLive(),
        new DeepgramFlux(),
        new DeepgramBatch(),
        new AzureResult(),
        new AzureBatch(),
        new AssemblyAiLive(),
        new AssemblyAiBatch(),
        new RevAi(),
        new ElevenLabsBatch(),
        new ElevenLabsLive(),
        new OpenAiLive(),
        new Gladia(),
        new Whisper(),
        new WhisperLive(),
        new WhisperCpp(),
        new HuggingFace(),
        new YouTubeJson(),
        new SherpaOnnx(),
        new FlaggedText(),
        new Manifest(),
        new WrappedSegments(),
        new WrappedWords(),
        new TimedWordList(),
        new SegmentList());
  }

  /** Plain text is what is left when none of these fits, and nothing is refused. */
  static List<TextFormat> text() {
    return List.of(
        new JsonFile(),
        new Ttml(),
        new YouTubeXml(),
        new TreebankText(),
        Subtitles.webVtt(),
        Subtitles.srt(),
        Subtitles.subViewer(),
        new SubStation(),
        new TextGrid(),
        new Stm(),
        new Ctm(),
        new Lrc(),
        new Table(),
        new KaldiText(),
        new Trn(),
        new Turns());
  }

  static List<String> names() {
    return Stream.of(
            json().stream().map(JsonFormat::name),
            text().stream().map(TextFormat::name),
            Stream.of(EventLines.NAME, PlainText.NAME, AUTO))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  static boolean isJson(@Nullable String name) {
    return EventLines.NAME.equals(name)
        || JsonFile.NAME.equals(name)
        || json().stream().anyMatch(format -> format.name().equals(name));
  }

  /** The format to read with. Throws if the file is structured, but in none of them. */
  static TextFormat of(Head head) {
    String name = head.options().format();
    if (isJson(name)) {
      return new JsonFile();
    }
    if (name == null) {
      UnknownFormats.refuseCertain(head);
    }
    for (TextFormat format : text()) {
      if (name == null ? format.recognizes(head) : format.name().equals(name)) {
        return format;
      }
    }
    if (name == null) {
      UnknownFormats.refuseLikely(head);
    }
    return new PlainText();
  }
}
