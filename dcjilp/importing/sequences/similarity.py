"""Similar proteins as the source of families."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from hashlib import blake2b

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.importing.model import CODING, Annotation, Assignment, FamilySource, Gene
from dcjilp.importing.sequences.fasta import is_assembly
from dcjilp.importing.sequences.parallel import check_time
from dcjilp.importing.sequences.proteins import proteins_of

# Enough that no two of a million families are likely to get the same label.
_LABEL_BYTES = 6


@dataclass(frozen=True)
class SimilarFamilies:
    """Genes without a protein, such as RNA genes, get their families from `names`."""

    names: FamilySource
    identity: float
    genetic_code: int | None = None

    def assign(self, annotations: list[Annotation]) -> list[Assignment]:
        from dcjilp.importing.sequences.clustering import cluster

        proteins = [_checked_proteins(annotation, self.genetic_code) for annotation in annotations]
        longest = cluster((p for some in proteins for p in some.values()), self.identity)
        family_of = {gene: longest[p] for some in proteins for gene, p in some.items()}
        annotated = [annotation for annotation in annotations if not is_assembly(annotation)]
        named = self.names.assign(annotated)
        name_of = {gene: name for found in named for gene, name in found.families.items()}
        labels = _labels(family_of, name_of)
        families = name_of | {gene: labels[family] for gene, family in family_of.items()}
        return [
            Assignment(
                {gene: families[gene] for gene in annotation.genes() if gene in families},
                [f"{len(some):,} in families by protein identity ({self.identity:.0%})"],
                dropped_as="without a protein or a name",
            )
            for annotation, some in zip(annotations, proteins, strict=True)
        ]


def _checked_proteins(annotation: Annotation, code: int | None) -> dict[Gene, str]:
    check_time()
    proteins = proteins_of(annotation, code)
    if not proteins and not is_assembly(annotation):
        raise InputError(
            f"{excerpt(annotation.name)} has neither translations nor the sequence of its coding "
            "genes, so they cannot be compared by protein; give its FASTA, a full GenBank or "
            "EMBL record, or GFF3 with a ##FASTA section",
            annotation.source,
        )
    coding = sum(gene.kind == CODING and not gene.pseudo for gene in annotation.genes())
    if 2 * len(proteins) < coding:
        doubt(
            f"only {len(proteins):,} of the {coding:,} coding genes have a protein, and the others "
            "could match only by name; give the whole file, with its sequence, or use --as-written",
            annotation.source,
        )
    return proteins


def _labels(family_of: dict[Gene, str], name_of: dict[Gene, str]) -> dict[str, str]:
    """Each family's commonest gene name, with a digest of its longest protein where need be.

    Numbering the families would make those of separate runs match by accident.
    """
    votes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for gene in family_of.keys() & name_of.keys():
        votes[family_of[gene]][name_of[gene]] += 1
    claims = [
        (*min((-count, name) for name, count in names.items()), family)
        for family, names in votes.items()
    ]
    labels = {family: f"p_{_digest(family)}" for family in set(family_of.values())}
    taken = set()
    for _, name, family in sorted(claims):
        labels[family] = f"{name}_{_digest(family)}" if name in taken else name
        taken.add(name)
    return labels


def _digest(protein: str) -> str:
    return blake2b(protein.encode(), digest_size=_LABEL_BYTES).hexdigest()
