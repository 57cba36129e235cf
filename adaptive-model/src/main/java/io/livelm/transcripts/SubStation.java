package io.livelm.transcripts;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** SubStation Alpha, SSA and ASS. Only its dialogue lines are speech. */
final class SubStation implements TextFormat {
  private static final Pattern DRAWING = Pattern.compile("\\{[^{}]{0,300}\\\\p[1-9][^{]*+");
  private static final Pattern OVERRIDE = Pattern.compile("\\{[^{}]{0,2000}+}");
  private static final Pattern BREAK = Pattern.compile("\\\\[Nn]");

  private final RollingLines rolling = new RollingLines();
  private List<String> columns =
      columns("Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text");

  @Override
  public String name() {
    return "ass";
  }

  @Override
  public boolean recognizes(Head head) {
    return head.line(0).equalsIgnoreCase("[Script Info]")
        || (head.line(0).equalsIgnoreCase("[Events]") && head.line(1).startsWith("Format:"));
  }

  @Override
  public void read(Head head, Transcript out) {
    String last = "";
    for (MappedText line = head.readLine(); line != null; line = head.readLine()) {
      String text = line.strip().text();
      if (text.startsWith("Format:") && text.endsWith("Text")) {
        columns = columns(text.substring("Format:".length()));
      } else if (text.startsWith("Dialogue:")) {
        String[] fields = text.split(",", columns.size());
        if (fields.length < columns.size()) {
          throw out.error("a Dialogue line needs " + columns.size() + " fields");
        }
        String marked = DRAWING.matcher(fields[fields.length - 1]).replaceAll("");
        String caption = BREAK.matcher(OVERRIDE.matcher(marked).replaceAll("")).replaceAll("\n");
        // Effects draw a line several times over, in layers.
        String shown = field(fields, "start") + caption;
        if (!shown.equals(last)) {
          add(fields, caption, out);
        }
        last = shown;
      }
    }
  }

  private void add(String[] fields, String caption, Transcript out) {
    String name = field(fields, "name") + field(fields, "actor");
    Double start = ClockTimes.parse(field(fields, "start"));
    Double end = ClockTimes.parse(field(fields, "end"));
    String marked = fields[fields.length - 1];
    for (Heard turn :
        Captions.turns(caption, lines -> rolling.repeated(lines, marked, start, end, out))) {
      out.add(turn.speaker(name.isEmpty() ? turn.speaker : name).times(start, end));
    }
  }

  private String field(String[] fields, String column) {
    return columns.contains(column) ? fields[columns.indexOf(column)].strip() : "";
  }

  private static List<String> columns(String format) {
    return List.of(format.replace(" ", "").toLowerCase(Locale.ROOT).split(",", -1));
  }
}
