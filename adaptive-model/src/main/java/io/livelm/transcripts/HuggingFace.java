package io.livelm.transcripts;

import java.util.function.Consumer;

/** The result of a Hugging Face pipeline with times, whose chunks are segments or words. */
final class HuggingFace implements JsonFormat {
  @Override
  public String name() {
    return "huggingface";
  }

  @Override
  public boolean recognizes(JsonValue message) {
    return message.get("chunks").first().has("timestamp");
  }

  @Override
  public void read(JsonValue message, Consumer<Heard> out) {
    // insanely-fast-whisper lists the chunks again, with their speakers.
    JsonValue chunks =
        message.get(message.get("speakers").first().has("text") ? "speakers" : "chunks");
    boolean allWords = true;
    for (JsonValue chunk : chunks.list().objects()) {
      String text = chunk.get("text").text().strip();
      allWords &=
          !text.contains(" ") && (text.length() < 5 || !Punctuation.isUnspaced(text.charAt(0)));
    }
    WordRuns runs = new WordRuns(out, 0);
    for (JsonValue chunk : chunks.objects()) {
      Heard heard = SegmentList.segment(chunk);
      if (allWords) {
        runs.add(new SpokenWord(heard.text.text(), heard.start, heard.end, null, heard.speaker));
      } else {
        out.accept(heard);
      }
    }
    runs.finish();
  }
}
