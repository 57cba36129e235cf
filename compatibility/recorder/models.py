"""files/: a model of each recipe and static kind. runs.jsonl: what commands print with them."""
import json

from . import text

SMALL = "--recipe ngram --order 2 "
MODELS = {
    "best": "--order 3",
    "rosenfeld": "--recipe rosenfeld --tokenizer whitespace",
    "ngram": "--recipe ngram --order 3",
    "word-tree": SMALL + "--with word-tree --set word-tree.nodes=200",
    "reduced": SMALL + "--with reduced",
    "classes": SMALL + "--with classes --set classes.count=6 --set classes.order=2",
    "structured": SMALL + "--with structured --treebank trees.txt --set structured.iterations=0",
    "static-word-tree": "--recipe ngram --static word-tree --set word-tree.nodes=200",
    "static-reduced": "--recipe ngram --static reduced",
    "static-classes": "--recipe ngram --static classes --set classes.count=6 --set classes.order=2",
    "static-structured": "--recipe ngram --static structured --treebank trees.txt --set structured.iterations=0",
}


def record(release):
    lists = [{"document": "d", "reference": sentence, "alternatives": [
        {"text": "rope " + sentence, "score": -1}, {"text": sentence, "score": -1.5}]}
        for sentence in text.sentences(31, 4)]
    inputs = {
        "train.txt": text.corpus(range(9), 15),
        "dev.txt": text.corpus(range(10, 14), 70),
        "trees.txt": "".join(f"( {text.tree(line.split())} )\n" for line in text.sentences(0, 15)),
        "test.txt": text.corpus([30], 6) + "The Zoë margin, it was 12.\n",
        "lists.jsonl": "".join(json.dumps(each) + "\n" for each in lists),
    }
    for name, content in inputs.items():
        (release.scratch / name).write_text(content, encoding="utf-8")
    runs = []
    for name, flags in MODELS.items():
        release.run("train", "train.txt", "--dev", "dev.txt", *flags.split(), "--out", name + ".livelm")
        runs.append(f"score --components --model {name}.livelm test.txt")
    release.run("rescore", "--model", "ngram.livelm", "lists.jsonl", "--tune", "lists.jsonl", "--out", "tuned.livelm")
    release.run("export", "--model", "ngram.livelm", "--out", "ngram.arpa")
    runs += [
        "score --model ngram.arpa test.txt",
        "eval --json --components --per-document --model best.livelm test.txt",
        "rescore --json --model tuned.livelm lists.jsonl",
        "inspect --json --model rosenfeld.livelm",
        "inspect --json --model best.livelm --word margin",
    ]
    for name in sorted({word for run in runs for word in run.split() if "." in word}):
        release.keep("files/" + name, (release.scratch / name).read_bytes())
    release.keep_lines("runs.jsonl", (
        {"args": run.split(), "printed": values(release.run(*run.split()).stdout)} for run in runs))


def values(printed):
    """One JSON value, or one on each line."""
    try:
        return [json.loads(printed)]
    except json.JSONDecodeError:
        return [json.loads(line) for line in printed.splitlines()]
