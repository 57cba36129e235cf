"""A release to run, and the folder that its recordings go to."""
import gzip
import json
import os
import pathlib
import subprocess
import sys
import tempfile


class Release:
    def __init__(self, program, parent):
        self.program = program
        self._scratch = tempfile.TemporaryDirectory()
        self.scratch = pathlib.Path(self._scratch.name)
        self.out = parent / self.run("--version").stdout.split()[-1]
        if self.out.exists():
            sys.exit(f"{self.out} exists, and a release is recorded only once")
        self.out.mkdir()

    def start(self, *args, **variables):
        environment = {k: v for k, v in os.environ.items() if not k.startswith("LIVELM_")}
        return subprocess.Popen([self.program, *args], env=environment | variables, cwd=self.scratch,
                                stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")

    def run(self, *args, status=0, **variables):
        process = self.start(*args, **variables)
        out, err = process.communicate()
        if process.returncode != status:
            sys.exit(f"livelm {args} exited with {process.returncode}: {out}{err}")
        return subprocess.CompletedProcess(args, status, out, err)

    def keep(self, name, content):
        """Saves bytes, gzipped."""
        file = self.out / (name + ".gz")
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(gzip.compress(content, mtime=0))

    def keep_lines(self, name, values):
        self.keep(name, "".join(json.dumps(value) + "\n" for value in values).encode())
