package io.livelm.transcripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Google Cloud Speech-to-Text v1 and v2, live or for a whole recording. Only its first alternative
 * has a confidence, so that is taken. Protocol buffers leave out a field that is false, zero or
 * empty.
 */
final class Google implements JsonFormat {

  /** Results that say neither that they are final nor that they are not. */
  private final List<Heard> undecided = new ArrayList<>();

  private long messages;

  @Override
  public String name() {
    return "google";
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue results = message.get("results");
    JsonValue first = results.first();
    JsonValue response = message.get("response");
    return (results.isList() && (!first.isPresent() || isResult(first)))
        || results.names().stream().anyMatch(address -> address.startsWith("gs://"))
        || message.hasAny(
            "speechEventType", "endpointerType", "totalBilledTime", "totalBilledDuration")
        || message.get("alternatives").first().has("transcript")
        || message.get("annotationResults").first().has("speechTranscriptions")
        || (message.has("done") && (response.has("results") || response.has("totalBilledTime")));
  }

  private static boolean isResult(JsonValue result) {
    return result.isObject()
        && (result.names().isEmpty()
            || result.hasAny("alternatives", "resultEndTime", "resultEndOffset", "isFinal"));
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    messages++;
    undecided.clear();
    if (message.get("error").has("code") && !message.get("error").get("code").is("0")) {
      throw new TranscriptException("it reports an \"error\"");
    }
    boolean operation = message.get("response").isObject();
    JsonValue response = operation ? message.get("response") : message;
    JsonValue results = response.get("results");
    if (results.isObject()) {
      // Version 2 lists a batch's results by the address of their audio.
      for (String address : results.names()) {
        JsonValue file = results.get(address);
        JsonValue holder = file.has("inlineResult") ? file.get("inlineResult") : file;
        results(holder.get("transcript").object().get("results").objects(), true, out);
      }
    } else if (response.has("annotationResults")) {
      for (JsonValue video : response.get("annotationResults").objects()) {
        results(video.get("speechTranscriptions").objects(), true, out);
      }
    } else if (response.has("alternatives")) {
      results(List.of(response), false, out);
    } else if (results.isPresent() || !(message.names().isEmpty() || hasNoResults(response))) {
      results(results.list().objects(), operation, out);
    }
  }

  private static boolean hasNoResults(JsonValue response) {
    return response.hasAny(
        "speechEventType",
        "endpointerType",
        "totalBilledTime",
        "totalBilledDuration",
        "requestId",
        "metadata");
  }

  private void results(Iterable<JsonValue> results, boolean allFinal, Consumer<Heard> out) {
    JsonValue last = null;
    long count = 0;
    for (JsonValue result : results) {
      last = result.get("alternatives").first();
      count++;
    }
    // With diarization, the last result has every word again, now with its speaker.
    boolean diarized = last != null && speaker(last.get("words").first()) != null;
    SpeakerTimes speakers =
        new SpeakerTimes(
            diarized ? requireNonNull(last).get("words").objects() : List.of(), Google::word);
    Map<Integer, StringJoiner> interims = new LinkedHashMap<>();
    long letters = 0;
    long index = 0;
    for (JsonValue result : results) {
      JsonValue best = result.get("alternatives").first();
      index++;
      if (!best.isPresent()) {
        continue;
      }
      String text = best.get("transcript").textOrEmpty().strip();
      if (diarized && index == count && count > 1 && isSummary(best, text, letters)) {
        break;
      }
      if (text.isEmpty() && (!diarized || (allFinal && count == 1))) {
        text = String.join(" ", best.get("words").map(Google::spelling));
      }
      letters += Punctuation.letters(text);
      int channel = Math.max(0, result.get("channelTag").channel() - 1);
      boolean unmarked = !result.hasAny("isFinal", "stability");
      if (result.get("isFinal").flagOrFalse()
          || (unmarked && (allFinal || count > 1 || best.hasAny("confidence", "words")))) {
        out.accept(
            Heard.result(text, true)
                .words(words(best, text).stream().map(speakers::label).toList())
                .alternatives(JsonWords.guesses(result.get("alternatives")))
                .channel(channel));
      } else {
        // Consecutive pieces of one open segment, the stablest first.
        interims.computeIfAbsent(channel, unused -> new StringJoiner(" ")).add(text);
        if (unmarked) {
          undecided.add(Heard.result(text, true).channel(channel));
        }
      }
    }
    interims.forEach(
        (channel, text) -> out.accept(Heard.partial(text.toString()).channel(channel)));
  }

  /** Whether the last result has no words but the {@code letters} that came before it. */
  private static boolean isSummary(JsonValue best, String text, long letters) {
    long listed = 0;
    for (JsonValue word : best.get("words").objects()) {
      listed += Punctuation.letters(spelling(word));
    }
    return listed == letters && (text.isEmpty() || Punctuation.letters(text) == letters);
  }

  /** A file with a single answer is no stream, so that answer is final. */
  @Override
  public void finish(Consumer<Heard> out) {
    if (messages == 1) {
      undecided.forEach(out);
    }
  }

  /** With diarization the list starts at the start of the audio, so only its end is this text's. */
  private static Deque<SpokenWord> words(JsonValue best, String text) {
    Deque<SpokenWord> words = new ArrayDeque<>();
    long spare = -Punctuation.letters(text);
    for (JsonValue word : best.get("words").objects()) {
      words.add(word(word));
      spare += Punctuation.letters(words.getLast().text());
      while (!words.isEmpty() && spare >= Punctuation.letters(words.getFirst().text())) {
        spare -= Punctuation.letters(words.removeFirst().text());
      }
    }
    return words;
  }

  private static SpokenWord word(JsonValue word) {
    Double confidence = word.get("confidence").number();
    Double start = seconds(word.any("startTime", "startOffset"));
    Double end = seconds(word.any("endTime", "endOffset"));
    return new SpokenWord(
        spelling(word),
        start == null && end != null ? Double.valueOf(0) : start,
        end,
        confidence == null || confidence == 0 ? null : confidence,
        speaker(word));
  }

  /** A Japanese word is followed by a bar and its reading. */
  private static String spelling(JsonValue word) {
    String text = word.get("word").textOrEmpty();
    int bar = text.indexOf('|');
    return bar > 0 ? text.substring(0, bar) : text;
  }

  private static @Nullable String speaker(JsonValue word) {
    if (word.has("speakerLabel") && !word.get("speakerLabel").is("")) {
      return word.get("speakerLabel").label();
    }
    return word.get("speakerTag").is("0") ? null : word.get("speakerTag").label();
  }

  /** A duration is {@code "1.5s"} in JSON, an object in Node.js and a clock time in Python. */
  private static @Nullable Double seconds(JsonValue time) {
    if (time.isObject()) {
      JsonValue seconds = time.get("seconds");
      return requireNonNullElse((seconds.isObject() ? seconds.get("low") : seconds).number(), 0.0)
          + requireNonNullElse(time.get("nanos").seconds(1e9), 0.0);
    } else if (!time.isText()) {
      return time.number();
    }
    Double seconds = ClockTimes.parse(time.text());
    if (seconds == null) {
      throw time.wrong("a duration such as \"1.5s\"");
    }
    return seconds;
  }
}
