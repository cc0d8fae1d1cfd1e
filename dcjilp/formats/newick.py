"""Trees in Newick."""

import math
import os
import re
from collections import Counter
from collections.abc import Iterator
from typing import NoReturn

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.nexus import COMMENT, QUOTED, SECOND_TREE, find_trees, is_nexus, unquoted
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source, open_text, source_name
from dcjilp.genomes.tree import NO_PARENT, Tree

MAX_NODES = 200_000
MAX_CHARACTERS = 1 << 25

_NUMBER = r"[+-]?(?:\d++\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
# What R, Python and C write for a length or a support that they lack.
_NO_NUMBER = r"(?i:[+-]?(?:nan|1\.\#IND0*)|n/?a|null|none)"
# How PAML, HyPhy and pplacer mark a branch.
_TAG = r"(?:[ ]*[#$][\d.]+|\{[^{}\n]*\})"
_BLANK = rf"(?:\s|{COMMENT})*+"
_PIECE = re.compile(
    rf"""{_BLANK}(?P<piece>
        (?P<mark>[(),;]|\Z)
      | :{_BLANK}(?P<length>{_NUMBER}|{_NO_NUMBER}|[+-]?[Ii]nf|(?=[,);])){_TAG}?(?![^\s()\[,;:])
      | (?P<quoted>{QUOTED})
      | (?P<bare>[^()\[\],;:'"][^()\[\],;:\n]*+)
      | .
    )""",
    re.VERBOSE,
)
_MAY_FOLLOW = {
    "start": {"("},
    "(": {"(", "name"},
    ",": {"(", "name"},
    ")": {"name", "length", ",", ")", ";"},
    "name": {"length", ",", ")", ";"},
    "length": {",", ")", ";"},
}
_STRAY = {
    "'": "a quote is never closed",
    '"': "a quote is never closed",
    "[": "a comment is never closed",
    "]": "a ']' closes no comment",
    ":": "a ':' needs a number after it, or quotes around the name that has it",
}
# One support value, several as from IQ-TREE (98.2/100), or ASTRAL's list ([q1=0.9;q2=...]).
_SUPPORT = re.compile(rf"/*{_NUMBER}%?(?:/+{_NUMBER}%?)*/*|\[.*\]|{_NO_NUMBER}")
_ROOTING = re.compile(r"\[&([RU])\]", re.IGNORECASE)
_PLAIN = re.compile(r"[A-Za-z0-9.-]+")


def tree_file(given: Source) -> Source | None:
    """The file that `given` names, or None if it is the text of a tree."""
    inline = isinstance(given, str) and given.lstrip().startswith(("(", "["))
    return None if inline and not os.path.exists(given) else given


def tree_source(given: Source) -> str:
    """What messages call a tree."""
    return "the tree" if tree_file(given) is None else source_name(given)


def read_tree(given: Source) -> Tree:
    """The tree in a Newick or NEXUS file, or in Newick text."""
    if tree_file(given) is None:
        return parse_newick(str(given))
    blocks, size = [], 0
    with open_text(given) as text:
        for _, block in text.blocks():
            blocks.append(block)
            if (size := size + len(block)) > MAX_CHARACTERS:
                message = f"past the limit of {MAX_CHARACTERS:,} characters; give one Newick tree"
                raise InputError(message, text.name)
    return parse_newick("\n" * (text.first_line - 1) + "".join(blocks), text.name)


def parse_newick(text: str, source: str = "the tree") -> Tree:
    """Names stay as written, underscores too. Support values and comments are passed over."""
    if not is_nexus(text):
        return _parse(text, {}, source)
    (first, *repeats), translated = find_trees(text, source)
    tree = _parse(first.text, translated, source)
    for repeat in repeats:
        other = _parse(repeat.text, translated, source)
        if (other.names, other.parents) != (tree.names, tree.parents):
            raise InputError(SECOND_TREE, source, repeat.line)
    return tree


def _parse(text: str, translated: dict[str, str], source: str) -> Tree:
    names: list[str | None] = [None]
    parents = [NO_PARENT]
    lengths: list[float | None] = [None]
    node = 0
    for kind, piece in _pieces(text, source):
        if kind in ("(", ","):
            parents.append(node if kind == "(" else parents[node])
            node = len(names)
            names.append(None)
            lengths.append(None)
        elif kind == ")":
            node = parents[node]
        elif kind == "length":
            known = re.fullmatch(_NUMBER, piece) and math.isfinite(float(piece))
            lengths[node] = float(piece) if known else None
        elif kind == "name" and node == len(names) - 1:  # The latest node has no child.
            names[node] = translated.get(piece, piece)
        elif kind == "name" and not _SUPPORT.fullmatch(piece):
            names[node] = piece
    # An inner label that comes again, such as a rank or a calibration, is a remark and no name.
    inner = {node: names[node] for node in parents[1:]}
    uses = Counter(inner.values())
    names = [None if node in inner and uses[name] > 1 else name for node, name in enumerate(names)]
    rooting = _ROOTING.search(text.partition("(")[0])
    try:
        return Tree.build(names, parents, lengths, rooting[1] in "Rr" if rooting else None)
    except InputError as error:
        raise InputError(str(error), source) from None


def _pieces(text: str, source: str) -> Iterator[tuple[str, str]]:
    """The kind and text of each mark, name and length, or an error at the tree's first fault."""

    def refuse(problem: str) -> NoReturn:
        at = min(found.start("piece"), len(text.rstrip()))
        near = " ".join(text[max(0, at - 20) : at + 20].split())
        raise InputError(f"{problem}, near {excerpt(near)}", source, text.count("\n", 0, at) + 1)

    last, depth, nodes = "start", 0, 0
    for found in _PIECE.finditer(text):
        piece = found["piece"]
        if last == ";":
            if piece == "(":
                refuse("a second tree starts; keep only one")
            if piece.strip(";"):
                refuse("text follows the ';' that ends the tree; remove it")
            continue
        if last == "start" and found["bare"] and text.startswith("\n", found.end()):
            continue  # A title, or the count of trees that PHYLIP and PAML put first.
        if piece in _STRAY and found["length"] is None:
            refuse(f"broken Newick: {_STRAY[piece]}")
        if found["length"] is not None:
            kind, piece = "length", found["length"]
        elif found["mark"] is None:
            kind, piece = "name", unquoted(piece)
        else:
            kind = piece or ";"
        if kind not in _MAY_FOLLOW[last] or (last in "(," and kind == "name" and not piece):
            refuse(_fault(last, kind))
        depth += (kind == "(") - (kind == ")")
        if depth < 0 or (depth == 0 and kind == ","):
            refuse("broken Newick: a '(' is missing, or a ')' is one too many")
        if depth > 0 and kind == ";":
            refuse(f"broken Newick: the tree ends with {depth:,} '(' not closed")
        if (nodes := nodes + (kind in "(,")) > MAX_NODES:
            raise InputError(f"past the limit of {MAX_NODES:,} nodes; prune the tree", source)
        last = kind
        yield kind, piece


def _fault(last: str, kind: str) -> str:
    """What is wrong when a piece of this kind follows the last."""
    if last == "start":
        return "this is not Newick, which looks like ((A,B),C,D);"
    if last in "(,":
        return "broken Newick: " + (
            "the tree is cut short" if kind == ";" else "a leaf has no name"
        )
    return "broken Newick: a ',' is missing, or quotes around a name"


def write_tree(tree: Tree, target: Source) -> None:
    with atomic_text(target) as file:
        file.write(newick(tree))


def newick(tree: Tree, inner_names: bool = True) -> str:
    """The tree with its lengths. A root with two children stands for no genome, so has no name."""
    texts: dict[int, str] = {}
    for node in reversed(range(len(tree.names))):
        below = ",".join(texts.pop(child) for child in tree.children[node])
        nameless = below and (not inner_names or (node == 0 and tree.rooted))
        name = "" if nameless else label(tree.names[node])
        length = "" if tree.lengths[node] is None else f":{tree.lengths[node]:.10g}"
        texts[node] = f"({below}){name}{length}" if below else name + length
    rooting = "" if tree.directed == tree.rooted else "[&R] " if tree.directed else "[&U] "
    return f"{rooting}{texts[0]};\n"


def label(name: str) -> str:
    """Quoted unless plain. An underscore outside quotes would stand for a blank."""
    return name if _PLAIN.fullmatch(name) else "'{}'".format(name.replace("'", "''"))
