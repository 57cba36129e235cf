package io.livelm.component;

import io.livelm.text.Corpus;
import io.livelm.text.Tokenizer;
import io.livelm.text.Vocabulary;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a {@link StaticKind} is trained from. The corpora are numbered by the vocabulary; an id past
 * its last is a word that it lacks, and counts as {@code <unk>}.
 *
 * @param dev text to fit weights on, which may be empty
 * @param treebanks files of parse trees, for the kinds that read them
 * @param progress takes a line for each step
 */
public record Material(
    Tokenizer tokenizer,
    Vocabulary vocabulary,
    Corpus train,
    Corpus dev,
    List<Path> treebanks,
    Choices choices,
    long seed,
    Consumer<String> progress) {}
