"""OrthoXML, as OMA, FastOMA, InParanoid and Ensembl write it: each outermost group is a family."""

import re
from collections import defaultdict
from xml.parsers import expat

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, excerpt, settled
from dcjilp.formats.text import Text
from dcjilp.importing.families.ids import Directory
from dcjilp.importing.families.table import Column

_ROOT = re.compile(r"<(!DOCTYPE\s+)?([\w.-]+:)?orthoXML[\s>\[]", re.IGNORECASE)
_GROUPS = ("orthologgroup", "paraloggroup")
_ID_ATTRIBUTES = ("protid", "geneid", "transcriptid")
_GENES_SAMPLED = 100
# Each open element takes memory. Gene trees are at most some hundreds deep.
MAX_DEPTH = 10_000

# A gene's value for each of _ID_ATTRIBUTES.
_Ids = tuple[str, ...]


def is_orthoxml(head: str) -> bool:
    return head.lstrip().startswith("<") and bool(_ROOT.search(head))


def read_orthoxml(text: Text, genes: Directory) -> list[Column]:
    """A column for each species."""
    document = _Document(text)
    document.parse()
    if document.shared:
        cases = f"{excerpt(document.shared[0])}; {counted(len(document.shared), 'such case')}"
        settled(f"groups that share a gene are one family ({cases})", text.name)
    columns = []
    for species, members in document.species.items():
        column, grouped = Column(species), [key for key in members if key in document.families]
        best = _best_attribute([document.ids[key] for key in grouped], genes)
        for key in grouped:
            ids = document.ids[key]
            family = document.joined.leader(document.families[key])
            column.add(family, [_label(ids[best] or next(filter(None, ids), key), genes)])
        columns.append(column)
    return columns


def _best_attribute(members: list[_Ids], genes: Directory) -> int:
    """Which of a species' kinds of id the annotations use."""
    sample = members[:: 1 + len(members) // _GENES_SAMPLED]

    def matches(at: int) -> int:
        return sum(genes.is_gene(_label(ids[at], genes)) for ids in sample if ids[at])

    return max(range(len(_ID_ATTRIBUTES)), key=matches)


def _label(value: str, genes: Directory) -> str:
    """OMA gives a protein's whole FASTA header."""
    return value.partition(" ")[0] if " " in value and not genes.has_id(value) else value


class _Document:
    """The genes and groups of a file, gathered as its elements go by. A key is a gene's `id`."""

    def __init__(self, text: Text) -> None:
        self.species: defaultdict[str, list[str]] = defaultdict(list)
        self.ids: dict[str, _Ids] = {}
        self.families: dict[str, str] = {}
        self.joined = DisjointSets[str]()
        # Genes that were met in a second group.
        self.shared: list[str] = []
        self._text, self._blank_lines = text, text.first_line - 1
        self._species = self._family = ""
        self._names: set[str] = set()
        # The depth now, and that of the outermost open group and note, or 0.
        self._depth = self._group = self._note = 0
        self._parser = expat.ParserCreate()
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self._end
        self._parser.StartDoctypeDeclHandler = self._doctype

    def parse(self) -> None:
        try:
            for at, (_, block) in enumerate(self._text.blocks()):
                # XML allows nothing before its declaration.
                start = 0 if at else block.index("<")
                self._blank_lines += block.count("\n", 0, start)
                self._parser.Parse(block[start:], False)
            self._parser.Parse("", True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise self._error(f"the XML is cut off or damaged ({cause}); copy it again") from None

    def _error(self, message: str) -> InputError:
        line = self._blank_lines + self._parser.CurrentLineNumber
        return InputError(message, self._text.name, line)

    def _doctype(self, name: str, system: str | None, public: str | None, subset: int) -> None:
        """Entities can be declared only here, so none is ever expanded or fetched."""
        if system or public or subset:
            message = "OrthoXML needs no DOCTYPE, and its entities are never expanded or fetched"
            raise self._error(f"{message}; remove it")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(f"elements are nested past the limit of {MAX_DEPTH:,}; flatten them")
        if self._note:
            return
        name = _local(tag)
        values = {_local(key): value.strip() for key, value in attributes.items()}
        key = values.get("id", "")
        if name == "generef":
            self._refer(key)
        elif name == "notes":
            self._note = self._depth
        elif name in _GROUPS:
            if not self._group:
                self._open_family(key)
        elif self._group:
            return
        elif name == "species":
            self._species = values.get("name", "")
            self.species.setdefault(self._species, [])
        elif name == "gene":
            if not key or key in self.ids:
                raise self._error(f"the gene id {excerpt(key)} is empty or used twice; renumber it")
            self.ids[key] = tuple(values.get(attribute, "") for attribute in _ID_ATTRIBUTES)
            self.species[self._species].append(key)

    def _end(self, tag: str) -> None:
        if self._depth == self._note:
            self._note = 0
        if self._depth == self._group:
            self._group = 0
        self._depth -= 1

    def _open_family(self, name: str) -> None:
        """A group need not have an id, nor one of its own."""
        while not name or name in self._names:
            name = f"{name or 'group'}_{len(self._names) + 1}"
        self._names.add(name)
        self._family, self._group = name, self._depth

    def _refer(self, key: str) -> None:
        if key not in self.ids or not self._group:
            fault = "is in no group" if key in self.ids else "means no gene of the species above it"
            raise self._error(
                f"the geneRef {excerpt(key)} {fault}; give the file as it was written"
            )
        if (earlier := self.families.setdefault(key, self._family)) != self._family:
            self.joined.join(earlier, self._family)
            self.shared.append(next(filter(None, self.ids[key]), key))


def _local(name: str) -> str:
    return name.rpartition(":")[2].lower()
