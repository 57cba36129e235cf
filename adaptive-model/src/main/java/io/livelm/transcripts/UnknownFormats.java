package io.livelm.transcripts;

import io.livelm.text.InputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses files that have a structure, but none that is read, so that it never becomes words. */
final class UnknownFormats {
  /** A kind of file of which at least {@code share} of the lines start so; 0 means the first. */
  private record Lookalike(Pattern start, double share, String what) {
    Lookalike(String start, double share, String what) {
      this(Pattern.compile(start), share, what);
    }

    boolean fits(Head head) {
      return share == 0
          ? start.matcher(head.line(0)).lookingAt()
          : head.count(start) >= 2 && head.mostly(start, share);
    }
  }

  private static final String CONVERT = "; convert it to SRT, WebVTT or plain text";
  private static final String WRAPPED_JSON = "JSON with other text around it; remove that text";
  private static final String NO_SPEECH = ", which is no transcript";
  private static final String CLOCK = "\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d++)?";
  private static final String LEVEL = "(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL|CRITICAL)\\b";

  /** These could pass for a format that is read, and so are looked for first. */
  private static final List<Lookalike> CERTAIN =
      List.of(
          new Lookalike(
              "(?:\\[?[-\\d/]{5,10}[T ]|\\[)?"
                  + CLOCK
                  + ".{0,60}?\\b"
                  + LEVEL
                  + "|\\[?"
                  + LEVEL
                  + "(?:]|:\\S| ++[\\[\\d]| \\(\\S+\\))|[IWE]\\d{4} "
                  + CLOCK
                  + "|\\S++ \\S++ \\S++ \\[\\d\\d/\\w{3}/\\d{4}:|[A-Z][a-z]{2} ++\\d\\d? "
                  + CLOCK
                  + " \\S++ \\S+:",
              0.3,
              "a program's log" + NO_SPEECH),
          new Lookalike(
              "SPEAKER\\s++\\S++\\s++\\d++\\s++[\\d.]++\\s++[\\d.]++\\s++<NA>",
              0,
              "RTTM, which says who spoke when but has no words"),
          new Lookalike(
              "\\d++\t[^\t]++\t[^\t]++(?:\t[^\t]++){7}$",
              0.4, "CoNLL-U; take the sentences from its '# text =' lines"),
          new Lookalike(
              "```[a-z]++$",
              0,
              "a block of code copied from Markdown; remove its first and last lines"),
          new Lookalike("Scenarist_SCC", 0, "Scenarist captions" + CONVERT),
          new Lookalike("@UTF8$|@Begin$", 0, "a CHAT transcript" + CONVERT),
          new Lookalike("#JSGF|FSG_BEGIN", 0, "a grammar" + NO_SPEECH),
          new Lookalike(
              "[IJ]=\\d++\\s++[tSW]=", 0.3, "a word lattice, which 'livelm rescore' reads"),
          new Lookalike(
              "version https://git-lfs",
              0,
              "a Git LFS pointer; fetch the file with 'git lfs pull'"),
          new Lookalike(
              "#!/|#! /|#include [<\"]|package [\\w.]++;|from [\\w.]++ import \\w++(?:, \\w++)*+$",
              0,
              "a program's source" + NO_SPEECH),
          new Lookalike(
              "%!PS|\\\\documentclass|BEGIN:V(?:CARD|CALENDAR)|MIME-Version:|Return-Path:|Received: from|-----BEGIN ",
              0, "a document with markup or headers; save its text as plain text"));

  private static final List<Lookalike> LIKELY =
      List.of(
          new Lookalike("File type = \"ooTextFile", 0, "a Praat file that is no TextGrid"),
          new Lookalike("\\{\\d++}\\{\\d*+}", 0, "MicroDVD captions" + CONVERT),
          new Lookalike(
              "[^{]{0,80}+\\{ ?[\"']\\w++[\"'] ?:|\"[\\w@.-]++\" ?: ?[\"\\[{\\dtfn-]",
              0.4,
              WRAPPED_JSON),
          new Lookalike(
              "\\[?[A-Z]\\w++\\(\\w++=", 0, "objects as Python prints them; save them as JSON"),
          new Lookalike(
              "[a-z_]++ \\{$|[a-z_]++: (?:\".*\"|[-\\d.]++)$|}$",
              0.8,
              "a protocol buffer as text; save it as JSON"),
          new Lookalike(
              "(?:- )?[a-z_][\\w.-]*+:(?:$| \\S++$| [\"'\\[{|>])|---$",
              0.6,
              "YAML; save its text as JSON or plain text"),
          new Lookalike("[\\w.-]++ ?= ?\\S++$", 0.7, "a file of settings" + NO_SPEECH),
          new Lookalike(
              "\\[?\\d{4}[-/]\\d\\d[-/]\\d\\d[T ]" + CLOCK, 0.6, "a program's log" + NO_SPEECH),
          new Lookalike(
              ".{0,40}?" + ClockTimes.CLOCK + "\\s*+(?:-+>|[-,\t ])\\s*+\\d++:\\d\\d[:.,]\\d",
              0.2,
              "captions in a layout that is not known" + CONVERT),
          new Lookalike(
              "(?:\\S++\\s++){0,2}\\d++\\.\\d++\\s++\\d++\\.\\d++\\s|(?:\\d++\\.\\d++ )?\\d++ \\d{3,}+ ++\\S"
                  + "|start=[\\d.]++s? ++(?:stop|end)=",
              0.5,
              "lines of times and labels; save them as CSV with a header, or as CTM"));

  private static final Pattern JSON_OBJECT =
      Pattern.compile("^[^{]{0,80}+\\{ ?\"[^\"]{1,80}+\" ?:.*[]}\"\\d],? ?[]}]");

  private static final Pattern ARPA_START = Pattern.compile("\\\\data\\\\$");
  private static final Pattern ARPA_COUNT = Pattern.compile("ngram\\s++\\d++\\s*+=");

  /** A tag with an attribute, or a line that is all one element. Sentence marks are neither. */
  private static final Pattern TAG_LINE =
      Pattern.compile(
          "<[\\w:.-]++\\s++[\\w:.-]++=|</(?!s>)[\\w:.-]++>$|<(?!s>)([\\w:.-]++)>.*</\\1>$");

  private UnknownFormats() {}

  static void refuseCertain(Head head) {
    if (head.count(ARPA_START) > 0 && head.count(ARPA_COUNT) > 0) {
      throw new InputException(
          head.input().name()
              + ": is an ARPA language model, not text; give it with --arpa or --model");
    }
    refuse(head, CERTAIN);
  }

  /** For a file that no format has recognized. */
  static void refuseLikely(Head head) {
    String first = head.line(0).toLowerCase(Locale.ROOT);
    String root = XmlInput.root(head);
    if (first.startsWith("<!doctype html") || root.equalsIgnoreCase("html")) {
      throw refusal(head, "a web page; save it as plain text");
    } else if (first.startsWith("<?xml")
        || first.startsWith("<!doctype")
        || (!root.isEmpty()
            && (TAG_LINE.matcher(head.line(0)).lookingAt() || head.mostly(TAG_LINE, 0.2)))) {
      throw refusal(head, "XML or HTML, with the root " + InputException.quote(root) + CONVERT);
    } else if (head.lines().size() > 1 && KaldiText.hasIds(head)) {
      throw refusal(
          head, "a list of ids with no speech; of a Kaldi data folder, give the file 'text'");
    }
    if (isMostlyJson(head) || opensJson(head)) {
      throw refusal(head, WRAPPED_JSON);
    }
    refuse(head, LIKELY);
  }

  /** Whether an object that is spread over lines starts just below the top. */
  private static boolean opensJson(Head head) {
    return IntStream.range(1, 4)
        .anyMatch(i -> head.line(i).equals("{") && head.line(i + 1).startsWith("\""));
  }

  /** JSON on one line is most of a file's characters, though not of its lines. */
  private static boolean isMostlyJson(Head head) {
    int json =
        head.lines().stream()
            .filter(line -> JSON_OBJECT.matcher(line).find())
            .mapToInt(String::length)
            .sum();
    return 2 * json > head.lines().stream().mapToInt(String::length).sum();
  }

  private static void refuse(Head head, List<Lookalike> kinds) {
    for (Lookalike kind : kinds) {
      if (kind.fits(head)) {
        throw refusal(head, kind.what());
      }
    }
  }

  private static InputException refusal(Head head, String what) {
    return new InputException(
        head.input().name()
            + ": looks like "
            + what
            + ". To read all of it as words, add --format text");
  }
}
