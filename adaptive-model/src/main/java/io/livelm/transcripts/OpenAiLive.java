package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * OpenAI's Realtime API, and its streamed transcriptions. A delta adds to the text so far, and the
 * event that completes it repeats all of it. What the model itself says is the second channel.
 */
final class OpenAiLive implements JsonFormat {
  private static final Pattern TYPE =
      Pattern.compile(
          "(transcription_session|session|input_audio_buffer|conversation|response|rate_limits"
              + "|transcript\\.text)\\.[a-z_.]+");

  private static final Pattern SPEECH =
      Pattern.compile(
          "(conversation\\.item\\.input_audio_transcription|transcript\\.text"
              + "|response\\.(?:output_)?audio_transcript)\\.(delta|completed|done|failed)");

  private static final int MAX_OPEN_ITEMS = 100;

  private final Map<String, String> soFar = new HashMap<>();

  @Override
  public String name() {
    return "openai";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return TYPE.matcher(String.valueOf(message.get("type").label())).matches();
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    Matcher type = SPEECH.matcher(message.get("type").text());
    if (!type.matches()) {
      return;
    }
    int channel = type.group(1).startsWith("response") ? 1 : 0;
    String item = String.valueOf(message.get("itemId").label());
    String before = requireNonNullElse(soFar.remove(item), "");
    if (type.group(2).equals("failed")) {
      throw new TranscriptException("it reports that a transcription failed");
    } else if (!type.group(2).equals("delta")) {
      out.accept(Heard.result(message.any("transcript", "text").text(), true).channel(channel));
    } else if (before.length() > LongLines.MAX_CHARS) {
      // A whole recording comes as one item, and answering each delta would take quadratic time.
      soFar.put(item, before);
    } else {
      String text = before + message.get("delta").text();
      if (soFar.size() == MAX_OPEN_ITEMS) {
        soFar.clear();
      }
      soFar.put(item, text);
      out.accept(Heard.partial(text).channel(channel));
    }
  }
}
