"""What a feature's attributes say of its gene, under the tags of every format."""

import re

from dcjilp.importing.annotations.features import CDS, EXON, GENE, Feature, Role
from dcjilp.importing.model import ANY_RNA, Gene, gene_kind

_IDS = ("id", "gene_id", "locus_tag", "protein_id", "transcript_id")
_ALIASES = {*_IDS, "orig_protein_id", "orig_transcript_id", "proteinid", "transcriptid"}
_PART_ALIASES = {*_ALIASES, "name"}
# These name a gene on whichever of its features they stand. The last are eggNOG-mapper's and CAT's.
_SYMBOLS = (
    "gene",
    "gene_name",
    "gene_symbol",
    "symbol",
    "em_preferred_name",
    "source_gene_common_name",
)
# These name only the feature itself, and often repeat an id or a product.
_LABELS = ("name", "standard_name", "label")
_HINTS = (*_LABELS, "gene_id", "id", "note", "description", "trna", "gene_synonym")
# Where a named gene of an organelle may still need its other texts.
_NAMED_LOOSELY = ("tRNA", "rRNA")
_DECODING = ("anticodon", "codon_recognized", "codons", "note")
_NO_NAME = re.compile(
    r"((conserved|putative) ){0,2}((hypothetical|uncharacteri[sz]ed|unknown|unnamed|predicted)"
    r"( (protein|product|function|gene))*)|(?-i:[Gg]ene|CDS|cds|ORF|orf)|protein"
    r"|untitled|new feature|none|null|n/a|[-.?]*",
    re.IGNORECASE,
)


def is_informative(text: str) -> bool:
    """Whether a name or product says more than "hypothetical protein" does."""
    return not _NO_NAME.fullmatch(text)


def aliases(feature: Feature, role: Role) -> list[str]:
    """The ids by which a table of families may know a feature."""
    attributes = feature.attributes
    keys = _ALIASES if role is GENE else _PART_ALIASES
    if role is EXON:
        keys = {"gene_id", "transcript_id"}
    found = [attributes[key] for key in attributes if key in keys]
    return (
        found + attributes["old_locus_tag"].split(",") if "old_locus_tag" in attributes else found
    )


def describe(gene: Gene, feature: Feature, role: Role, on_top: bool) -> None:
    """Add to a gene what a feature says, which is `on_top` if it belongs to no other."""
    attributes = feature.attributes
    get = attributes.get
    if on_top:
        gene.id = gene.id or _first(attributes, _IDS)
    gene.locus_tag = gene.locus_tag or get("locus_tag", "")
    if role is GENE or not gene.name:
        gene.name = _name(feature, on_top) or gene.name
    biotype = get("gene_biotype") or get("gene_type") or (get("biotype") if on_top else "") or ""
    if on_top or not gene.declared or biotype:
        flagged = get("pseudo", "false").lower() != "false" or "pseudogene" in attributes
        gene.pseudo |= flagged or "pseudo" in f"{feature.type} {biotype}".lower()
    gene.partial |= get("partial", "").lower() == "true"
    kind = gene_kind(biotype or feature.type)
    coded = role is CDS and not gene.pseudo and gene.is_rna
    if biotype or coded or not gene.kind or (gene.kind == ANY_RNA and kind in ("tRNA", "rRNA")):
        gene.kind = kind
    gene.product = gene.product or get("product", "")
    if role is not EXON and (not gene.name or gene.kind in _NAMED_LOOSELY):
        hints = [attributes[key] for key in _HINTS if key in attributes]
        gene.hints = (
            gene.hints or tuple(hints) if gene.kind != "tRNA" else (*hints, *gene.hints[:8])
        )
    if gene.kind == "tRNA" and role is not EXON:
        said = [f"{key} {attributes[key]}" for key in _DECODING if key in attributes]
        gene.decoding = " ".join(said) or gene.decoding


def _first(attributes: dict[str, str], keys: tuple[str, ...]) -> str:
    for key in keys:
        if value := attributes.get(key):
            return value
    return ""


def _name(feature: Feature, on_top: bool) -> str:
    attributes = feature.attributes
    name = _first(attributes, _SYMBOLS)
    if not name and on_top:
        # Sequence editors append the type: "psbA gene", "psbA CDS".
        name = _first(attributes, _LABELS).removesuffix(f" {feature.type}")
        if name in map(attributes.get, ("locus_tag", "product", "protein_id")):
            return ""
    return name if name and is_informative(name) else ""


def describe_protein(gene: Gene, feature: Feature) -> None:
    """Note the translation of a CDS, and how to make it from the bases."""
    get = feature.attributes.get
    gene.translation = "".join(get("translation", "").split())
    code, start, phase = get("transl_table", ""), get("codon_start", ""), get("phase", "")
    gene.genetic_code = int(code) if code.isdecimal() and len(code) < 3 else 0
    gene.phase = int(start) - 1 if start in ("2", "3") else int(phase) if phase in ("1", "2") else 0
    gene.coding = tuple(feature.parts)
