"""Whether equal names mean homologous genes, and what else can tell if they do not."""

import re
from itertools import pairwise

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.topology import PROKARYOTE_BASES, bases
from dcjilp.importing.annotations.naming import UNNAMED
from dcjilp.importing.annotations.organelle import standard_name
from dcjilp.importing.decisions.decision import FEW, Decision, some
from dcjilp.importing.decisions.lineages import check_lineages
from dcjilp.importing.model import CODING
from dcjilp.importing.result import Imported
from dcjilp.importing.run import Run
from dcjilp.importing.sequences.fasta import is_assembly

# Without this share of a prokaryote's genes, whole islands would go unseen.
_NAMELESS_SHARE = 0.1
# Real genomes stay well below these shares of their genes.
_ONE_NAME_SHARE, _STRANGE_SHARE = 0.25, 0.2
# Numbers rise from nearly each gene to the next, and in two annotations the same number is on the
# other strand about half of the time.
_RISING_SHARE, _DISAGREEING_SHARE = 0.9, 0.1
_GENES_SAMPLED = 500
_NUMBER = re.compile(r"(\d{1,18})")
# AUGUSTUS and BRAKER, EVidenceModeler, MAKER, funannotate and StringTie.
_PREDICTED = re.compile(r"g\d+\.t\d+$|^evm|^(maker|snap|augustus)[-_]|^FUN_|^M?STRG\.", re.I)


def separate_alignments(run: Run) -> Decision | None:
    """Each run of an aligner numbers its blocks anew."""
    by_file: dict[str, list[bool]] = {}
    for annotation in run.annotations.values():
        genes = (gene for sequence in annotation.sequences for gene in sequence.genes)
        aligned = annotation.has_families and all(gene.id == gene.family for gene in genes)
        by_file.setdefault(annotation.source, []).append(aligned and not annotation.lineage)
    sources = [source for source, aligned in by_file.items() if aligned[1:] and aligned[0]]
    if sources[1:] and run.options.families is None:
        message = f"this and {sources[0]} are two alignments, whose blocks have unrelated numbers"
        remedy = "align all genomes in one run, or give --as-written if they are parts of one"
        raise InputError(f"{message}; {remedy}", sources[1])
    return None


def mixed_lineages(run: Run) -> Decision | None:
    if run.options.families is None:
        check_lineages((a.source, a.lineage) for a in run.annotations.values() if a.lineage)
    return None


def same_genes(run: Run) -> Decision | None:
    if run.options.same_genes is not None or not any(map(is_assembly, run.inputs)):
        return None
    line = "each gene of FASTA is looked for in all genomes, so that a frameshift is no event"
    return Decision({"same_genes": True}, f"{line}; --no-same-genes calls each genome alone")


def uncalled_genes(run: Run) -> Decision | None:
    annotated = [a for a in run.annotations.values() if not is_assembly(a)]
    if run.options.types or len(annotated) == len(run.annotations):
        return None
    found = [a.name for a in annotated if any(g.pseudo or g.is_rna for g in a.genes())]
    if not found or not all(any(g.kind == CODING for g in a.genes()) for a in annotated):
        return None
    line = f"left out the RNA genes and pseudogenes of {some(found)}, as FASTA has none called"
    values = {"types": [CODING], "pseudogenes": False}
    return Decision(values, f"{line}; --types gene keeps them")


def nameless(run: Run) -> Decision | None:
    named = [item for item in run.imported if item.by_name]
    for item in named:
        if cause := _without_names(item):
            return _by_proteins(run, item.genome, cause)
    for item in named:
        genome, missing = item.genome, item.dropped[UNNAMED]
        prokaryote = not genome.organelle and bases(genome) <= PROKARYOTE_BASES
        if prokaryote and missing >= max(FEW, _NAMELESS_SHARE * (missing + len(genome))):
            return _clustered(run, f"{missing:,} genes of {genome.name} have no name")
    return None


def serial_names(run: Run) -> Decision | None:
    """One genome may be numbered in its order, if the others have its numbers in theirs."""
    serial = [item.genome for item in run.imported if item.by_name and _is_serial(item.genome)]
    for genome, other in zip(serial, serial[1:] + serial[:1], strict=True):
        unshared = 2 * sum(run.holders[family] == 1 for family in genome.families()) > len(genome)
        if run.genomes[1:] and (unshared or _are_independent(genome, other)):
            first, second, *_ = map(excerpt, genome.families())
            cause = f"the genes of {genome.name} are just numbered in order ({first}, {second})"
            return _by_proteins(run, genome, cause)
    return None


def strange_names(run: Run) -> Decision | None:
    """An organelle with many names of its own, in place of those that all others have."""
    organelles = [item.genome for item in run.imported if item.by_name and item.genome.organelle]
    for genome in organelles if organelles[1:] else ():
        content = genome.content()
        strange = [
            name
            for name in content
            if run.holders[name] == 1 and not standard_name(name, genome.organelle)
        ]
        least = max(FEW / 2, _STRANGE_SHARE * len(content))
        if len(strange) < least:
            continue
        usual = {name for name, count in run.holders.items() if count >= len(organelles) - 1}
        if len(usual - content.keys()) >= least:
            raise InputError(
                f"{len(strange):,} names of {genome.name}, such as {excerpt(strange[0])}, are "
                "neither standard nor in another genome, whose genes it lacks; rename them, or "
                "give --synonyms or --cluster",
                run.annotations[genome.name].source,
            )
    return None


def _without_names(item: Imported) -> str | None:
    genome, missing = item.genome, item.dropped[UNNAMED]
    if not item.named:
        return f"no gene of {genome.name} has a name to match it by"
    if missing > len(genome):
        return f"{missing:,} of the {missing + len(genome):,} genes of {genome.name} have no name"
    for name, copies in genome.content().most_common(1):
        spread = sum(one != two for c in genome.chromosomes for one, two in pairwise(c.families))
        if copies >= max(FEW, _ONE_NAME_SHARE * len(genome)) and 2 * spread > len(genome) - copies:
            return f"{copies:,} genes of {genome.name} are all named {excerpt(name)}"
    return None


def _by_proteins(run: Run, genome: Genome, cause: str) -> Decision | None:
    """A genome that is read alone is matched with nothing, so it is not refused."""
    if (decision := _clustered(run, cause)) or not run.genomes[1:]:
        return decision
    raise InputError(
        f"{cause}, so homologues cannot be told; give --families with the table of an orthology "
        "tool, or files that have the proteins",
        run.annotations[genome.name].source,
    )


def _clustered(run: Run, cause: str) -> Decision | None:
    if run.options.cluster is False or len(run.annotations) < len(run.inputs):
        return None
    for annotation in run.anew(run.options.plus({"cluster": True})).annotations.values():
        known = (
            bool(gene.translation or (gene.coding and sequence.dna))
            for sequence in annotation.sequences
            for gene in sequence.genes
            if not (gene.is_rna or gene.pseudo)
        )
        if sum(1 if has else -1 for has in known) <= 0:
            return None
    line = f"families are made of similar proteins, as {cause}; --no-cluster goes by the names"
    return Decision({"cluster": True}, line, anew=True)


def _is_serial(genome: Genome) -> bool:
    rising = steps = 0
    for chromosome in genome.chromosomes[:_GENES_SAMPLED]:
        # Text and numbers alternate.
        for one, two in pairwise(map(_NUMBER.split, chromosome.families[:_GENES_SAMPLED])):
            numbers = [list(map(int, parts[1::2])) for parts in (one, two)]
            rising += one[::2] == two[::2] and numbers[0] < numbers[1]
            steps += 1
    return steps >= FEW / 2 and rising >= _RISING_SHARE * steps


def _are_independent(one: Genome, other: Genome) -> bool:
    """Of two genomes that are both numbered in order. A reference has its blocks all forward."""
    own, theirs = (
        {f: way for c in g.chromosomes for f, way in zip(c.families, c.forward, strict=True)}
        for g in (one, other)
    )
    shared = own.keys() & theirs.keys()
    differing = sum(own[family] != theirs[family] for family in shared)
    if _PREDICTED.search(next(iter(own))):
        return differing > 0 or own.keys() != theirs.keys()
    mixed = all(len(set(strands.values())) > 1 for strands in (own, theirs))
    return mixed and differing > max(1, _DISAGREEING_SHARE * len(shared))
