package io.livelm.text;

import io.livelm.text.Tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Penn-style brackets, however they are spread over lines. */
public final class TreeReader {
  private static final int DEEPEST = 500;

  private static final Pattern NAME = Pattern.compile("(?i).*\\.mrg(\\.(gz|bz2|xz))?");

  /** Openings that no transcript has, as it may "(Applause)" or "((not clear))". */
  private static final Pattern OPENING =
      Pattern.compile(
          """
          (?x) \\s*+ (?:
              \\*x\\*                                      # the Penn Treebank's notice
            | \\( \\s*+ $
            | \\( \\s++ \\( [A-Z]++ \\s [^\\s()]++ \\) \\s*+ [()]
            | (?: \\( \\s*+ ){1,2} [A-Z][^\\s()a-z]*+ \\s*+ (?: $ | \\( [^\\s()a-z]++ (?: [\\s(] | $ ) )
            | (?: \\( \\s*+ )? (?: \\( [^\\s()]++ \\s*+ ){3}
          )""");

  private static final Pattern CLITIC = Pattern.compile("(?i)n['’]t|['’](s|m|d|re|ve|ll)");

  private static final Map<String, String> ESCAPES =
      Map.of("-LRB-", "(", "-RRB-", ")", "-LSB-", "[", "-RSB-", "]", "-LCB-", "{", "-RCB-", "}");

  private final TextInput input;
  private List<String> words = new ArrayList<>();
  private String line = "";
  private int at;
  private long firstLine;
  private boolean spansLines;
  private boolean afterBlankLine;

  public TreeReader(TextInput input) {
    this.input = input;
  }

  /** Whether the input's name or first line is a treebank's. Consumes nothing. */
  public static boolean recognizes(TextInput input) {
    String first = input.peekText();
    return first != null
        && (OPENING.matcher(first).lookingAt()
            || (NAME.matcher(input.name()).matches() && first.strip().startsWith("(")));
  }

  /** Returns the next tree that has a word, or null after the last. */
  public @Nullable Tree read() {
    afterBlankLine = false;
    while (skipBlanks(false)) {
      if (line.charAt(at) == ')') {
        throw input.error("a ')' closes no bracket");
      } else if (line.charAt(at) != '(') {
        throw input.error("a tree must start with '(', not " + InputException.quote(symbol()));
      }
      firstLine = input.lineNumber();
      words = new ArrayList<>();
      Node root = bracket(0);
      if (root != null) {
        return new Tree(words, root);
      }
    }
    return null;
  }

  /**
   * Whether a blank line came before the last tree. Where trees are spread over lines, blank ones
   * are only layout.
   */
  boolean startsDocument() {
    return afterBlankLine && !spansLines;
  }

  /** Reads from a '(' to its ')'. Returns null if no word of its own is left in between. */
  private @Nullable Node bracket(int depth) {
    if (depth > DEEPEST) {
      throw malformed("is more than " + DEEPEST + " brackets deep");
    }
    at++;
    String label = isBracket(peek()) ? "" : symbol();
    if (label.isEmpty() && depth > 0 && peek() != ')') {
      throw malformed("has an inner bracket with no label; is a ')' missing before it?");
    }
    if (!isBracket(peek())) {
      // A word may have a thin space in it.
      String word = readUntil(c -> c <= ' ');
      if (peek() != ')') {
        throw malformed(
            "has more after the word " + InputException.quote(word) + " in its bracket");
      }
      at++;
      return label.equals("-NONE-") ? null : leaf(label, word);
    }
    if (peek() == ')' && !label.isEmpty()) {
      throw malformed("has nothing under " + InputException.quote(label));
    }
    List<Node> children = new ArrayList<>();
    while (peek() == '(') {
      Node child = bracket(depth + 1);
      if (child != null) {
        children.add(child);
      }
    }
    if (peek() != ')') {
      throw malformed("has no tag for the word " + InputException.quote(symbol()));
    }
    at++;
    return children.isEmpty() ? null : new Node(label, -1, children);
  }

  /** A treebank splits "don't" in two, and a recognizer does not. */
  private @Nullable Node leaf(String tag, String word) {
    int last = words.size() - 1;
    if (last >= 0 && word.length() <= 3 && CLITIC.matcher(word).matches()) {
      String host = words.get(last);
      if (Character.isLetterOrDigit(host.codePointBefore(host.length()))) {
        words.set(last, host + word);
        return null;
      }
    }
    words.add(ESCAPES.getOrDefault(word, word).replace("\\/", "/").replace("\\*", "*"));
    return new Node(tag, last + 1, List.of());
  }

  private char peek() {
    if (!skipBlanks(true)) {
      throw new InputException(
          input.name() + ", line " + firstLine + ": the tree that starts here lacks a ')'");
    }
    return line.charAt(at);
  }

  private String symbol() {
    return readUntil(Typography::isBlank);
  }

  private String readUntil(IntPredicate blank) {
    int start = at++;
    while (at < line.length() && !isBracket(line.charAt(at)) && !blank.test(line.charAt(at))) {
      at++;
    }
    return line.substring(start, at);
  }

  /** Moves to the next character that counts, if there is one. */
  private boolean skipBlanks(boolean inTree) {
    while (true) {
      for (; at < line.length(); at++) {
        if (!Typography.isBlank(line.charAt(at))) {
          return true;
        }
      }
      String next = input.readLine();
      if (next == null) {
        return false;
      }
      spansLines |= inTree;
      afterBlankLine |= next.chars().allMatch(Typography::isBlank);
      line = !inTree && (next.startsWith("*x*") || next.startsWith("#")) ? "" : next;
      at = 0;
    }
  }

  private static boolean isBracket(char c) {
    return c == '(' || c == ')';
  }

  private InputException malformed(String fault) {
    boolean here = firstLine == input.lineNumber();
    return input.error((here ? "the tree " : "the tree from line " + firstLine + " ") + fault);
  }
}
