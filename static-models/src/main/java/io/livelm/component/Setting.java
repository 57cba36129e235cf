package io.livelm.component;

/**
 * One choice in the training of a {@link StaticKind}.
 *
 * @param name its whole name, such as {@code word-tree.nodes}
 * @param fallback its value when none is given; empty for none
 * @param meaning one sentence, for the command line's help
 */
public record Setting(String name, String fallback, String meaning) {}
