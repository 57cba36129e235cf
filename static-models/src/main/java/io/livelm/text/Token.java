package io.livelm.text;

/**
 * A token, and the part of the text that it was made from.
 *
 * <p>{@code text.substring(start, end)} is that part exactly as it was given, before any
 * normalization. Tokens that are made from one written form, such as {@code $7.4}, share its span.
 * A sentence end has an empty span, at the end of the token before it.
 */
public record Token(String word, int start, int end) {}
