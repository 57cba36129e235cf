package io.livelm.training;

import io.livelm.text.CorpusReader;
import io.livelm.text.InputException;
import io.livelm.text.Tokenizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/**
 * Reads a vocabulary file: words or phrases, a table of words with their ids or counts (Kaldi's
 * words.txt), or a pronunciation lexicon. Of the last two only the words are taken.
 */
final class WordList {
  private static final Pattern BLANKS = Pattern.compile("[ \t\u00A0]+");

  /** A comma or semicolon parts columns only where a number is all that follows it. */
  private static final Pattern BEFORE_NUMBER =
      Pattern.compile("(?<=\\D)[,;](?= ?\"?\\d[\\d.\"]*+[,;]*+$)");

  private static final Pattern NUMBER =
      Pattern.compile("\"?-?\\d[\\d.,]*+(?:[eE][-+]?\\d+)?\"?[,;]*");
  private static final Pattern COMMENT = Pattern.compile(";;;.*|#+ .*\\p{L}{4}.*");
  private static final Pattern VARIANT = Pattern.compile("(?<=.)\\(\\d+\\)$");

  /** A phone's stress, tone, or place in the word. */
  private static final Pattern PHONE_MARKS = Pattern.compile("\\d|_[BEIS]$|[\\p{Lm}\\p{M}/]");

  /** What a decoder's tables hold besides words. */
  private static final Pattern DECODER_SYMBOL =
      Pattern.compile("(?i)<(eps|epsilon|blk|blank|pad|sil|sos/eos)>|!sil|#\\d+|#nonterm.*");

  private WordList() {}

  /** The entries, each of which is still to be tokenized. */
  static List<String> read(Path file, Consumer<String> notes) {
    List<String> lines = lines(file, notes);
    if (lines.stream().anyMatch(line -> line.equalsIgnoreCase("\\data\\"))) {
      throw new InputException(file + ": is an ARPA file, not a list of words; give it as --arpa");
    } else if (!lines.isEmpty() && lines.get(0).matches("[{\\[]|[{\\[] *+[\"{].*")) {
      throw new InputException(file + ": is JSON, not a list of words; write them one a line");
    }
    List<List<String>> rows =
        lines.stream()
            .filter(line -> !COMMENT.matcher(line).matches())
            .map(Tokenizer.WHITESPACE::fold)
            .map(line -> List.of(BLANKS.split(BEFORE_NUMBER.matcher(line).replaceFirst(" "))))
            .filter(row -> !row.isEmpty())
            .toList();
    Predicate<List<String>> wordFirst =
        row -> row.size() > 1 && row.stream().skip(1).allMatch(WordList::isNumber);
    Predicate<List<String>> countFirst = row -> row.size() == 2 && isNumber(row.get(0));
    if (nearlyAll(rows, wordFirst)) {
      notes.accept(file + ": is a table of words and numbers, so only its first column is read");
      return column(withoutHeading(rows, wordFirst), 0);
    } else if (nearlyAll(rows, countFirst)) {
      notes.accept(file + ": is a table of numbers and words, so only its second column is read");
      return column(withoutHeading(rows, countFirst), 1);
    } else if (isLexicon(rows)) {
      notes.accept(file + ": is a pronunciation lexicon, so only its first column is read");
      return column(rows, 0);
    }
    return lines.stream().filter(line -> !DECODER_SYMBOL.matcher(line).matches()).toList();
  }

  private static List<String> lines(Path file, Consumer<String> warnings) {
    List<String> lines = new ArrayList<>();
    CorpusReader.Sink sink =
        new CorpusReader.Sink() {
          @Override
          public void startDocument(String name) {}

          @Override
          public void line(String text) {
            lines.add(text.trim());
          }

          @Override
          public void endDocument() {}
        };
    CorpusReader.read(file, sink, warnings);
    return lines;
  }

  /** Phones are much shorter than the words of a phrase or of a sentence. */
  private static boolean isLexicon(List<List<String>> rows) {
    // A Han character or a Hangul syllable is said as about three letters are.
    double word = median(rows, row -> row.get(0).codePoints().map(c -> c < 0x2E80 ? 1 : 3).sum());
    double phone = median(rows, WordList::phoneLength);
    boolean numbered = rows.stream().allMatch(row -> row.get(0).matches("\\p{L}+\\d+"));
    return nearlyAll(rows, row -> row.size() > 1)
        && !numbered
        && median(rows, List::size) >= 3
        && phone <= 2.3
        && word > 1.3 * phone;
  }

  private static double phoneLength(List<String> row) {
    return row.stream()
        .skip(1)
        .filter(field -> !isNumber(field))
        .mapToInt(field -> PHONE_MARKS.matcher(field).replaceAll("").length())
        .average()
        .orElse(Double.MAX_VALUE);
  }

  private static double median(List<List<String>> rows, ToDoubleFunction<List<String>> measure) {
    return rows.stream().mapToDouble(measure).sorted().skip(rows.size() / 2).findFirst().orElse(0);
  }

  /** A heading and a few odd rows may fail the test. */
  private static boolean nearlyAll(List<List<String>> rows, Predicate<List<String>> test) {
    long passed = rows.stream().filter(test).count();
    return passed >= 2 && rows.size() - passed <= rows.size() / 20 + Math.min(2, rows.size() / 4);
  }

  private static List<List<String>> withoutHeading(
      List<List<String>> rows, Predicate<List<String>> test) {
    return rows.stream().dropWhile(test.negate()).toList();
  }

  private static List<String> column(List<List<String>> rows, int index) {
    return rows.stream()
        .map(row -> row.get(Math.min(index, row.size() - 1)))
        .map(word -> word.matches("\".+\"") ? word.substring(1, word.length() - 1) : word)
        .map(word -> VARIANT.matcher(word).replaceFirst(""))
        .filter(word -> !DECODER_SYMBOL.matcher(word).matches())
        .toList();
  }

  private static boolean isNumber(String field) {
    return NUMBER.matcher(field).matches();
  }
}
