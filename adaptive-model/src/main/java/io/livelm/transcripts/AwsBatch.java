package io.livelm.transcripts;

import java.util.function.Consumer;

/** An Amazon Transcribe batch job. It says everything up to four times; the fullest is taken. */
final class AwsBatch implements JsonFormat {
  @Override
  public String name() {
    return "aws";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    JsonValue results = results(message);
    return message.get("results").get("transcripts").isList()
        || results.get("transcripts").first().has("transcript")
        || results.get("items").first().has("alternatives");
  }

  /** Programs often save the results without the job around them. */
  private static JsonValue results(JsonValue message) {
    return message.has("results") ? message.get("results") : message;
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    JsonValue results = results(message).object();
    JsonValue channels = results.get("channelLabels").get("channels");
    SpeakerTimes speakers = speakers(results);
    if (channels.first().get("items").isList()) {
      for (JsonValue channel : channels.objects()) {
        items(channel, channel.get("channelLabel").channel(), speakers(results), out);
      }
    } else if (results.get("segments").first().has("alternatives")) {
      for (JsonValue segment : results.get("segments").objects()) {
        Heard heard = AwsStream.result(segment, true);
        out.accept(heard.words(heard.words.stream().map(speakers::label).toList()));
      }
    } else if (results.get("items").first().isPresent()) {
      items(results, 0, speakers, out);
    } else {
      for (JsonValue whole : results.get("transcripts").list().objects()) {
        out.accept(Heard.sentence(whole.get("transcript").text()));
      }
    }
  }

  private static SpeakerTimes speakers(JsonValue results) {
    JsonValue labels = results.get("speakerLabels");
    return new SpeakerTimes(
        (labels.isList() ? labels.first() : labels).get("segments").objects(),
        span ->
            new SpokenWord("", null, span.get("endTime").number(), null, JsonWords.speaker(span)));
  }

  private static void items(
      JsonValue holder, int channel, SpeakerTimes speakers, Consumer<Heard> out) {
    WordRuns runs = new WordRuns(out, channel);
    for (JsonValue item : holder.get("items").objects()) {
      JsonValue best = item.get("alternatives").first();
      String content = best.get("content").text();
      if (item.get("type").is("punctuation")) {
        runs.mark(content);
      } else {
        runs.add(
            speakers.label(
                new SpokenWord(
                    content,
                    item.get("startTime").number(),
                    item.get("endTime").number(),
                    best.get("confidence").number(),
                    JsonWords.speaker(item))));
      }
    }
    runs.finish();
  }
}
