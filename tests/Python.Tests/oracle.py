"""Tells the tests what Python's own parser says, one line of JSON for each answer."""

import ast
import io
import json
import random
import sys
import sysconfig
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

LIBRARY = Path(sysconfig.get_path("stdlib"))
WITH_TEXT = (tokenize.NAME, tokenize.NUMBER, tokenize.STRING, tokenize.OP)


def accepts(source: str | bytes) -> bool:
    try:
        ast.parse(source)
    except (SyntaxError, ValueError):
        return False
    return True


def files() -> Iterator[object]:
    """Each file of the standard library."""
    for path in sorted(LIBRARY.rglob("*.py")):
        if not {"site-packages", "dist-packages"} & set(path.relative_to(LIBRARY).parts):
            yield {"Path": str(path), "IsAccepted": accepts(path.read_bytes())}


def mutants(count: int) -> Iterator[object]:
    """For each top-level ASCII file, so many deletions of one token and as many insertions of one of its tokens."""
    dice = random.Random(1)
    for path in sorted(LIBRARY.glob("*.py")):
        text = path.read_bytes().decode("latin-1")
        if not text.isascii() or "\r" in text:
            continue
        starts = [0, 0]
        for line in io.StringIO(text):
            starts.append(starts[-1] + len(line))
        tokens = [each for each in tokenize.generate_tokens(io.StringIO(text).readline) if each.type in WITH_TEXT]
        for number in range(2 * count if tokens else 0):
            token = dice.choice(tokens)
            start = starts[token.start[0]] + token.start[1]
            length, inserted = (len(token.string), "") if number % 2 == 0 else (0, dice.choice(tokens).string + " ")
            mutant = text[:start] + inserted + text[start + length :]
            yield {"Path": str(path), "Start": start, "Length": length, "Inserted": inserted, "IsAccepted": accepts(mutant)}


warnings.simplefilter("ignore")
for answer in files() if sys.argv[1] == "files" else mutants(int(sys.argv[2])):
    print(json.dumps(answer))
