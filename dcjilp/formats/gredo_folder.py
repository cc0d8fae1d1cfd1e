"""A set of genomes as GREDO itself needs them: a file each, with families as positive integers."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from dcjilp.common.errors import InputError
from dcjilp.formats.gredo import write_gredo
from dcjilp.formats.output import STDOUT, atomic_text, check_output
from dcjilp.formats.text import Source, file_stem
from dcjilp.formats.tsv import write_tsv
from dcjilp.genomes.genome import Genome

KEY_FILE = "families.tsv"


def check_gredo_folder(folder: str, inputs: Sequence[Source]) -> None:
    """Refuse a folder that cannot be written, or in which an input could be overwritten."""
    target = Path(folder)
    if folder == STDOUT or (target.exists() and not target.is_dir()):
        raise InputError("GREDO needs a file for each genome; name a folder with --out")
    if not target.is_dir():
        check_output(target, inputs)
        return
    # Most genomes are named after their files. The others' names are checked once they are known.
    for name in {KEY_FILE, *(_file_name(file_stem(source)) for source in inputs)}:
        check_output(target / name, inputs)


def _file_name(genome: str) -> str:
    return re.sub(r"[^\w.-]+", "_", genome)[:100].strip(".") + ".dcj"


def write_gredo_folder(genomes: Sequence[Genome], folder: str, inputs: Sequence[Source]) -> None:
    """Write NAME.dcj for each genome and a key to the numbers, all or none."""
    check_gredo_folder(folder, inputs)
    target = Path(folder)
    numbers: dict[str, str] = {}
    files: dict[str, Genome] = {}
    for genome in genomes:
        for family in genome.families():
            numbers.setdefault(family, str(len(numbers) + 1))
        stem = _file_name(genome.name).removesuffix(".dcj")
        while f"{stem}.dcj".casefold() in map(str.casefold, files):
            stem += "_"
        files[f"{stem}.dcj"] = genome
    names = [*files, KEY_FILE]
    for name in files if target.is_dir() else ():
        check_output(target / name, inputs)
    try:
        with TemporaryDirectory(dir=target if target.is_dir() else target.parent) as draft:
            for name, genome in files.items():
                with atomic_text(Path(draft, name)) as file:
                    write_gredo(file, _numbered(genome, numbers))
            with atomic_text(Path(draft, KEY_FILE)) as file:
                write_tsv(file, [("number", "family"), *((n, f) for f, n in numbers.items())])
            target.mkdir(exist_ok=True)
            for name in names:
                os.replace(Path(draft, name), target / name)
    except OSError as error:
        raise InputError(f"cannot write ({error.strerror}); choose another path", folder) from None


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
    return Genome(genome.name, tuple(chromosomes))
