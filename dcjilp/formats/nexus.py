"""Finding the tree in a NEXUS file, as MrBayes, BEAST and FigTree write it.

Biopython's NEXUS reader is not used, as it has a tree parser of its own that checks little.
"""

import re
from typing import NamedTuple

from dcjilp.common.errors import InputError

COMMENT = r"\[(?:[^\[\]]|\[[^\[\]]*+\])*+\]"  # Comments may nest once.
QUOTED = r"""'(?:[^'\n]|'')*+'|"[^"\n]*+\""""
_COMMAND = re.compile(
    rf"""(?:\s|{COMMENT}|#NEXUS)*+(?P<word>\w*+)"""
    rf"""(?P<rest>(?:[^;\['"]++|{COMMENT}|{QUOTED}|['"]|\[.*)*+);?""",
    re.DOTALL | re.IGNORECASE,
)
_WORD = re.compile(rf"{COMMENT}|({QUOTED}|[,=]|[^\s,=\[]++)")
SECOND_TREE = "a second tree starts; keep only one, such as their consensus"
# MrBayes may write its consensus twice under one title, with and without supports.
_MOST_WRITINGS = 2


class NewickText(NamedTuple):
    """A tree's Newick text, on the same lines as in the file."""

    text: str
    line: int
    title: list[str]
    block: int


def is_nexus(text: str) -> bool:
    return text.lstrip()[:6].upper() == "#NEXUS"


def find_trees(text: str, source: str) -> tuple[list[NewickText], dict[str, str]]:
    """The trees that may be one tree, written again, and the names that their labels stand for."""
    trees: list[NewickText] = []
    names: dict[str, str] = {}
    block, translate_block, translate_line = 0, 0, None
    for command in _COMMAND.finditer(text):
        keyword = command["word"].lower()
        block += keyword in ("begin", "end", "endblock")
        if keyword not in ("translate", "tree", "utree"):
            continue
        line = _line(text, command.start("word"))
        words = (word for word in _WORD.finditer(text, *command.span("rest")) if word[1])
        if keyword == "translate":
            if translate_line:
                problem = "a second TRANSLATE starts; keep only one tree, and its own TRANSLATE"
                raise InputError(problem, source, line)
            table = [unquoted(word[1]) for word in words]
            if len(table) % 3 == 1 or set(table[2::3]) - {","}:
                problem = "TRANSLATE needs a label and a name before each comma; quote long names"
                raise InputError(problem, source, line)
            names = dict(zip(table[::3], table[1::3], strict=True))
            translate_block, translate_line = block, line
            continue
        title = []
        for word in words:
            if word[1] == "=":
                break
            title.append(word[1])
        else:
            raise InputError("TREE needs a '='", source, line)
        if len(trees) == _MOST_WRITINGS or any((t.title, t.block) != (title, block) for t in trees):
            raise InputError(SECOND_TREE, source, line)
        newick = "\n" * (_line(text, word.end()) - 1) + text[word.end() : command.end()]
        trees.append(NewickText(newick, line, title, block))
    if not trees:
        raise InputError("this NEXUS file has no tree; give one that has, or Newick", source)
    if translate_line and translate_block != trees[0].block:
        problem = "this TRANSLATE is in another block than the tree; move it there, or remove it"
        raise InputError(problem, source, translate_line)
    return trees, names


def unquoted(word: str) -> str:
    if re.fullmatch(QUOTED, word):
        word = word[1:-1].replace(2 * word[0], word[0])
    return word.strip()


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1
