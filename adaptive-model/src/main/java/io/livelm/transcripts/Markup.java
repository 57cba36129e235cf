package io.livelm.transcripts;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tags and entities of captions. */
final class Markup {
  private static final Pattern TAG =
      Pattern.compile(
          "<rt>[^<]{0,200}+</rt>|<(?!unk>)/?[A-Za-z0-9][^<>]{0,300}+>|\\{(?:\\\\|[yY]:)[^{}]{0,300}+}");

  private static final Pattern BREAK = Pattern.compile("(?i)<br ?/?>|\\[br]|\\\\[Nh]");

  private static final Pattern ENTITY =
      Pattern.compile("&(?:amp;)?(?:#\\d{1,6}|#[xX]\\p{XDigit}{1,5}|\\w{2,8});");

  private static final Pattern VOICE =
      Pattern.compile("<v(?:\\.[^\\s<>]{1,80})?\\s([^<>]{1,200})>");

  private static final Pattern DIRECTION = Pattern.compile("[\\u200E\\u200F\\u202A-\\u202E]");

  private Markup() {}

  static MappedText remove(MappedText line) {
    // Each pattern costs a pass, so it is tried only on a line that it could match.
    String all = line.text();
    MappedText text =
        all.contains("\\") || all.contains("br") || all.contains("BR")
            ? line.cut(BREAK, match -> true)
            : line;
    text = all.contains("<") || all.contains("{") ? text.without(TAG) : text;
    text = all.contains("&") ? text.decode(ENTITY, Markup::character) : text;
    return (text.text().chars().anyMatch(c -> c >= 0x200E) ? text.without(DIRECTION) : text)
        .strip();
  }

  /** The speaker that a WebVTT voice tag names. */
  static @Nullable String voice(String line) {
    Matcher voice = VOICE.matcher(line);
    return voice.find() ? remove(MappedText.unmapped(voice.group(1))).text() : null;
  }

  /** YouTube escapes twice, so an entity may start with the entity for an ampersand. */
  private static String character(String entity) {
    String name = entity.substring(entity.lastIndexOf(';', entity.length() - 2) + 1);
    name = name.substring(name.startsWith("&") ? 1 : 0, name.length() - 1);
    if (name.startsWith("#")) {
      boolean hex = !Character.isDigit(name.charAt(1));
      int code = Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10);
      boolean valid = code >= ' ' && Character.getType(code) != Character.SURROGATE;
      return valid ? Character.toString(code) : " ";
    }
    return switch (name) {
      case "amp" -> "&";
      case "lt" -> "<";
      case "gt" -> ">";
      case "quot", "ldquo", "rdquo" -> "\"";
      case "apos", "lsquo", "rsquo" -> "'";
      case "nbsp" -> " ";
      case "lrm", "rlm", "shy" -> "";
      case "ndash", "mdash" -> "\u2014";
      case "hellip" -> "\u2026";
      case "szlig" -> "ß";
      default -> requireNonNullElse(accented(name), entity.replace("&amp;", "&"));
    };
  }

  /** HTML names an accented letter by the letter and the accent, as in {@code eacute}. */
  private static @Nullable String accented(String name) {
    int accent =
        List.of("grave", "acute", "circ", "tilde", "uml", "ring", "cedil")
            .indexOf(name.substring(1));
    return accent < 0
        ? null
        : Normalizer.normalize(
            name.substring(0, 1) + "\u0300\u0301\u0302\u0303\u0308\u030A\u0327".charAt(accent),
            Normalizer.Form.NFC);
  }
}
