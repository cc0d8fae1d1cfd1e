"""Finding the tree in a NEXUS file, as MrBayes, BEAST and FigTree write it.

Biopython's NEXUS reader is not used, as it has a tree parser of its own that checks little.
"""

import re

from dcjilp.errors import InputError

COMMENT = r"\[(?:[^\[\]]|\[[^\[\]]*+\])*+\]"  # Comments may nest once.
QUOTED = r"""'(?:[^'\n]|'')*+'|"[^"\n]*+\""""
_COMMAND = re.compile(
    rf"""(?:\s|{COMMENT})*+(?P<word>\w*+)(?P<rest>(?:[^;\['"]++|{COMMENT}|{QUOTED}|['"]|\[.*)*+);?""",
    re.DOTALL,
)
_WORD = re.compile(rf"{COMMENT}|({QUOTED}|[,=]|[^\s,=\[]++)")


def is_nexus(text: str) -> bool:
    return text.lstrip()[:6].upper() == "#NEXUS"


def find_tree(text: str, source: str) -> tuple[str, dict[str, str]]:
    """The Newick text, on the same lines as in the file, and the names that labels stand for."""
    names: dict[str, str] = {}
    title, tree = None, None
    for command in _COMMAND.finditer(text, text.index("#") + len("#NEXUS")):
        keyword = command["word"].lower()
        words = (word for word in _WORD.finditer(text, *command.span("rest")) if word[1])
        if keyword == "translate":
            table = [unquoted(word[1]) for word in words]
            if len(table) % 3 == 1 or set(table[2::3]) - {","}:
                problem = "TRANSLATE needs a label and a name before each comma; quote long names"
                raise InputError(problem, source, _line(text, command.start("word")))
            names = dict(zip(table[::3], table[1::3], strict=True))
        elif keyword in ("tree", "utree"):
            head = []
            for word in words:
                if word[1] == "=":
                    break
                head.append(word[1])
            else:
                raise InputError("TREE needs a '='", source, _line(text, command.start("word")))
            # MrBayes may write its consensus twice under one title, with and without supports.
            if tree is None:
                title = head
                tree = "\n" * (_line(text, word.end()) - 1) + text[word.end() : command.end()]
            elif head != title:
                problem = "a second tree starts; keep only one, such as their consensus"
                raise InputError(problem, source, _line(text, command.start("word")))
    if tree is None:
        raise InputError("this NEXUS file has no tree; give one that has, or Newick", source)
    return tree, names


def unquoted(word: str) -> str:
    if re.fullmatch(QUOTED, word):
        word = word[1:-1].replace(2 * word[0], word[0])
    return word.strip()


def _line(text: str, at: int) -> int:
    return text.count("\n", 0, at) + 1
