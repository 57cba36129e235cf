"""Made-up text with a small vocabulary, so that its models are tiny."""
import random

COMMON = "the a we it and of to was is in".split()
TOPICS = [topic.split() for topic in (
    "sales margin quarter growth cost", "cough fever chest pain rest", "ship harbour wind sail rope")]


def sentences(seed, count):
    draw = random.Random(seed)
    words = [COMMON] * 10 + [TOPICS[seed % 3]] * 9 + [["name" + "abcdefghij"[seed % 10] * (1 + seed // 10)]]
    return [" ".join(draw.choice(draw.choice(words)) for _ in range(draw.randint(3, 12)))
            for _ in range(count)]


def corpus(seeds, count):
    return "\n\n".join("\n".join(sentences(seed, count)) for seed in seeds) + "\n"


def tree(words):
    """Tags and phrases that follow from the words' lengths."""
    size = len(words[0])
    if len(words) == 1:
        return f"({('NN', 'VB')[size % 2]} {words[0]})"
    cut = 1 + size % min(2, len(words) - 1)
    return f"({('NP', 'VP')[size % 2]} {tree(words[:cut])} {tree(words[cut:])})"
