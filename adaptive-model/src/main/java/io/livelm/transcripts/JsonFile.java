package io.livelm.transcripts;

import java.util.regex.Pattern;

/** A file of JSON messages. {@link JsonMessages} tells whose they are. */
final class JsonFile implements TextFormat {
  static final String NAME = "json";

  private static final Pattern START =
      Pattern.compile(
          """
          (?x) (?: data:\\ ?)? \\{ \\s*+ (?: ["'\\u201C}] | $ )
          | (?: \\[ \\s*+ ){1,3} (?: \\{ | \\]? $ )
          | (?: \\[ \\s*+ ){1,3} (?: "[^"]*+" | -?[\\d.]++ ) \\s*+ , \\s*+ (?: "[^"]*+" | -?[\\d.]++ )
              \\s*+ (?: , | \\]++ ,? $ )""");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean recognizes(Head head) {
    return START.matcher(head.line(head.line(0).startsWith("event: ") ? 1 : 0)).lookingAt();
  }

  @Override
  public void read(Head head, Transcript out) {
    JsonMessages messages = new JsonMessages(head.options());
    messages.read(head.input(), out);
    messages.finish(out);
  }
}
