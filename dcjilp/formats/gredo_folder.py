"""A set of genomes as GREDO itself needs them: a file each, with families as positive integers."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from dcjilp.common.errors import InputError
from dcjilp.common.messages import listed
from dcjilp.formats.gredo import write_gredo
from dcjilp.formats.output import STDOUT, Planned, atomic_text, check_outputs
from dcjilp.formats.text import Source, file_stem
from dcjilp.formats.tsv import save_tsv
from dcjilp.formats.written import Written
from dcjilp.genomes.genome import Genome

KEY_FILE = "families.tsv"
SUFFIX = ".dcj"


def check_gredo_folder(folder: str, inputs: Sequence[Source], beside: Sequence[Planned]) -> None:
    """Refuse early what `write_gredo_folder` would, and other outputs that are in its way."""
    for path in (Path(os.path.realpath(target)) for target, _ in beside if target):
        if path.suffix == SUFFIX and str(path.parent) == os.path.realpath(folder):
            raise InputError("this would pass for one of the genomes; rename it", str(path))
    # Most genomes are named after their files. The others' names are checked once they are known.
    names = {_stem(file_stem(source)) + SUFFIX for source in inputs}
    check_outputs([*_planned(folder, sorted(names)), *beside], inputs)


def _planned(folder: str, names: Iterable[str]) -> list[Planned]:
    target = Path(folder)
    if folder == STDOUT or (target.exists() and not target.is_dir()):
        message = "GREDO needs a file for each genome; name a folder with --out"
        raise InputError(message, None if folder == STDOUT else folder)
    if not target.is_dir():
        return [(target, None)]
    return [*((target / n, Written.GREDO) for n in names), (target / KEY_FILE, Written.NUMBERS)]


def _stem(genome: str) -> str:
    return re.sub(r"[^\w.-]+", "_", genome)[:100].strip(".")


def _files(genomes: Sequence[Genome]) -> dict[str, Genome]:
    """Each genome by the name of its file. Some disks take no notice of letter case."""
    files, uses = {}, Counter[str]()
    for genome in genomes:
        stem = _stem(genome.name)
        while uses[key := stem.casefold()]:
            uses[key] += 1
            stem += f"_{uses[key]}"
        uses[key], files[stem + SUFFIX] = 1, genome
    return files


def write_gredo_folder(genomes: Sequence[Genome], folder: str, inputs: Sequence[Source]) -> None:
    """Write NAME.dcj for each genome and a key to the numbers, all or none."""
    target, files = Path(folder), _files(genomes)
    check_outputs(_planned(folder, files), inputs)
    if others := sorted({path.name for path in target.glob(f"*{SUFFIX}")} - files.keys()):
        message = f"it holds genomes whose families are numbered differently ({listed(others)})"
        raise InputError(f"{message}; import all together, remove them, or write elsewhere", folder)
    families = dict.fromkeys(family for genome in genomes for family in genome.families())
    numbers = {family: str(number) for number, family in enumerate(families, 1)}
    try:
        with TemporaryDirectory(dir=target if target.is_dir() else target.parent) as draft:
            for name, genome in files.items():
                with atomic_text(Path(draft, name)) as file:
                    write_gredo(file, _numbered(genome, numbers))
            key = [("number", "family"), *((n, f) for f, n in numbers.items())]
            save_tsv(key, Path(draft, KEY_FILE))
            try:
                _move(draft, target)
            except KeyboardInterrupt:
                _move(draft, target)
                raise
    except OSError as error:
        raise InputError(f"cannot write ({error.strerror}); choose another path", folder) from None


def _move(draft: str, target: Path) -> None:
    """All old files go first, so that not even a crash leaves them among new ones."""
    target.mkdir(exist_ok=True)
    names = os.listdir(draft)
    for name in names:
        (target / name).unlink(missing_ok=True)
    for name in names:
        os.replace(Path(draft, name), target / name)


def _numbered(genome: Genome, numbers: dict[str, str]) -> Genome:
    """GREDO also wants each id once, which copies that go by their gene's name are not."""
    seen: set[str] = set()

    def unique(label: str) -> str:
        label = f"{label}_{len(seen) + 1}" if label in seen else label
        seen.add(label)
        return label

    chromosomes = (
        replace(
            chromosome,
            families=tuple(map(numbers.__getitem__, chromosome.families)),
            ids=tuple(map(unique, chromosome.ids or chromosome.families)),
        )
        for chromosome in genome.chromosomes
    )
    return replace(genome, chromosomes=tuple(chromosomes))
