"""commands.txt: for each flag and each of its choices, a command line that the release parses."""
import re

FLAG = re.compile(r"(--[a-z-]+)(?:=([A-Z:=]+))?")


def values(release, command, flag, label):
    if flag == "--config":
        return [""]  # Any other value is read as a file at once.
    if label == "NAME=VALUE":
        return []  # Each name gets a line of its own.
    if label == "DURATION":
        return ["1s"]
    if label in ("NAME", "FORMAT", "CHAPTER", "PART"):
        # No such command is complete, so nothing runs. The error lists the choices, if any.
        error = release.run(*command, flag + "=?", "--no-such-flag", status=2).stderr
        choices = re.search(r"is not one of \[(.*)]", error)
        if choices:
            return choices[1].split(", ")
    return ["1"]


def lines(release, command):
    usage = release.run(command, "--help").stdout
    synopsis = " ".join(re.match(r"Usage: .*\n(?: .*\n)*", usage)[0].split()[3:])
    required = synopsis
    while "[" in required:
        required = re.sub(r"\[[^][]*](\.\.\.)?", "", required)
    least = [word.split("=")[0] + "=1" if word.startswith("--") else "1" for word in required.split()]
    yield " ".join([command, *least])
    for flag, label in FLAG.findall(synopsis):
        if flag + "=1" not in least:
            for value in values(release, [command], flag, label) if label else [None]:
                yield " ".join([command, *least, flag if value is None else f"{flag}={value}"])
    if command == "train":
        for setting in re.findall(r"^  ([a-z-]+\.[a-z-]+)=", usage, re.MULTILINE):
            yield " ".join([command, *least, f"--set={setting}=1"])


def record(release):
    listing = release.run("--help").stdout.split("Commands:")[1]
    commands = re.findall(r"^  ([a-z]+) ", listing, re.MULTILINE)
    text = "".join(line + "\n" for command in commands for line in lines(release, command))
    (release.out / "commands.txt").write_text(text)
