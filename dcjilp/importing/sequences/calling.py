"""Giving genes to genomes that have only their DNA."""

from collections.abc import Iterable, Iterator

import pyrodigal

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, doubt, excerpt, listed, settled
from dcjilp.genomes.topology import CHROMOSOME_BASES
from dcjilp.importing.model import CODING, Annotation, Gene, Sequence, organelle_in
from dcjilp.importing.sequences.dna import Call, Molecule, canonical
from dcjilp.importing.sequences.frames import is_too_repetitive
from dcjilp.importing.sequences.parallel import in_parallel
from dcjilp.importing.sequences.prodigal import calls_in
from dcjilp.importing.sequences.proteins import proteins_of
from dcjilp.importing.sequences.same_genes import Unseen, find_same_genes
from dcjilp.importing.sequences.training import BASES_TO_TELL_A_CODE, adopted, leaders, model_of
from dcjilp.importing.settings.genetic_codes import STANDARD
from dcjilp.importing.settings.threshold import DEFAULT_IDENTITY

# Prokaryotes' genes cover 80% to 90% of their DNA, and those of decaying symbionts half.
_LOW_DENSITY = 0.4


def call_genes(
    assemblies: list[Annotation],
    code: int | None = None,
    *,
    same_genes: bool = True,
    identity: float = DEFAULT_IDENTITY,
    annotated: Iterable[Annotation] = (),
) -> None:
    """Give genes to the assemblies, which lose their DNA to save memory.

    Without `same_genes` each sequence is called alone. With it, the assemblies take the genes of
    the `annotated` genomes first, and those gain the genes that their annotator passed over.
    """
    # A file that is given twice is read once, so two genomes may share their sequences.
    assemblies = list({a.sequences[0]: a for a in assemblies}.values())
    genomes = in_parallel(lambda a: _take_dna(a, code or STANDARD), assemblies, "genome")
    molecules = {
        sequence: molecule
        for assembly, genome in zip(assemblies, genomes, strict=True)
        for sequence, molecule in zip(assembly.sequences, genome, strict=True)
    }
    caller = _Caller(genomes, code)
    if same_genes:
        given = {sequence: genes for a in annotated for sequence, genes in _coding(a, code)}
        molecules |= {sequence: molecule for sequence, (molecule, _) in given.items()}
        calls = find_same_genes(genomes, dict(given.values()), caller.call, identity)
        if gained := sum(len(calls[molecule]) for molecule, _ in given.values()):
            settled(
                f"added {counted(gained, 'gene')} to the annotations, where they have the DNA of a "
                "gene of another genome; --no-same-genes leaves them as they are"
            )
    else:
        whole = ({m: [(0, len(m.dna))] for m in genome} for genome in genomes)
        calls = caller.call(dict(enumerate(whole)))
    for sequence, molecule in molecules.items():
        _add_genes(sequence, molecule, calls.pop(molecule))
    # One small plasmid without a gene is no reason to refuse a collection.
    if assemblies and not any(assembly.genes() for assembly in assemblies):
        raise InputError(
            f"no gene was found in {listed([excerpt(assembly.name) for assembly in assemblies])}; "
            "give the assembly of a prokaryote, plasmid or phage",
            assemblies[0].source,
        )
    for assembly, genome in zip(assemblies, genomes, strict=True):
        _check_density(assembly, sum(len(m.dna) - m.dna.count("N") for m in genome))


class _Caller:
    """Calls genes with each genome's model, which is made only if it is needed."""

    def __init__(self, genomes: list[list[Molecule]], code: int | None) -> None:
        self._genomes, self._code, self._leaders = genomes, code, leaders(genomes)
        self._models: dict[int, pyrodigal.TrainingInfo] = {}

    def call(self, unseen: Unseen) -> dict[Molecule, list[Call]]:
        genomes, code = self._genomes, self._code
        busy = [at for at in unseen if any(unseen[at].values())]
        new = sorted({self._leaders[at] for at in busy} - self._models.keys())
        trained = in_parallel(lambda at: model_of(genomes[at], code), new, "gene model")
        self._models.update(zip(new, trained, strict=True))

        def own_model(at: int) -> pyrodigal.TrainingInfo:
            leader = self._leaders[at]
            model, dna = self._models[leader], sorted(m.dna for m in genomes[at])
            new = sum(end - start for some in unseen[at].values() for start, end in some)
            usual = model.translation_table == STANDARD and new < BASES_TO_TELL_A_CODE
            if code or usual or dna == sorted(m.dna for m in genomes[leader]):
                return model
            return adopted(model, genomes[at])

        models = zip(busy, in_parallel(own_model, busy, "genetic code"), strict=True)
        jobs = [(m, s, model) for at, model in models for m in genomes[at] for s in unseen[at][m]]
        calls: dict[Molecule, list[Call]] = {m: [] for at in unseen for m in genomes[at]}
        found = in_parallel(lambda job: calls_in(*job), jobs, "stretch")
        for (molecule, _, _), some in zip(jobs, found, strict=True):
            calls[molecule] += some
        return calls


def _take_dna(annotation: Annotation, code: int) -> list[Molecule]:
    molecules = []
    for sequence in annotation.sequences:
        molecules.append(canonical(sequence.dna, sequence.circular))
        sequence.dna = ""
        if is_too_repetitive(molecules[-1].dna, code):
            raise InputError(
                f"{excerpt(sequence.name)} has a reading frame with thousands of start codons, "
                "as in a long simple repeat, on which calling genes would take too long; replace "
                "the repeat with N, or leave the record out",
                annotation.source,
            )
    return molecules


def _coding(
    annotation: Annotation, code: int | None
) -> Iterator[tuple[Sequence, tuple[Molecule, list[Call]]]]:
    """Each sequence that has its DNA, with the genes that have a protein."""
    proteins = proteins_of(annotation, code)
    for sequence in (sequence for sequence in annotation.sequences if sequence.dna):
        calls = [
            Call(gene.start - 1, gene.end, gene.forward, proteins[gene])
            for gene in sequence.genes
            if gene in proteins and not gene.pseudo and gene.bases <= len(sequence.dna)
        ]
        yield sequence, (Molecule(sequence.dna, sequence.circular), calls)


def _add_genes(sequence: Sequence, molecule: Molecule, calls: list[Call]) -> None:
    placed = sorted((*molecule.place(call), call.protein) for call in calls)
    prefix = f"{sequence.name}_found" if sequence.genes else sequence.name
    sequence.genes += [
        Gene(start, end, forward, f"{prefix}_{number}", kind=CODING, translation=protein)
        for number, (start, end, forward, protein) in enumerate(placed, 1)
    ]


def _check_density(annotation: Annotation, bases: int) -> None:
    coding = sum(gene.bases for gene in annotation.genes())
    name = excerpt(annotation.name)
    # A plasmid may well have few genes, and its distances are no less right for that.
    organelle = any(organelle_in(sequence.description) for sequence in annotation.sequences)
    if coding < _LOW_DENSITY * bases and (organelle or bases >= CHROMOSOME_BASES):
        doubt(
            f"the genes found cover only {coding / bases:.0%} of {name}, as in a eukaryote or an "
            "organelle, whose genes dcjilp cannot find; give its annotation, or use --as-written",
            annotation.source,
        )
