"""Small annotation files, written in as few words as possible."""

from dcjilp.formats.unimog import spell


def spelled(genome):
    return " ".join(map(spell, genome.chromosomes))


def feature_table(features, prefix="  "):
    """Each feature is "key location qualifier=value|flag|..."."""
    lines = []
    for feature in features:
        key, location, *qualifiers = feature.split(maxsplit=2)
        lines.append(f"{prefix}   {key:<16}{location}")
        for qualifier in qualifiers[0].split("|") if qualifiers else ():
            name, _, value = qualifier.partition("=")
            lines.append(f"{prefix:<21}/{name}" + (f'="{value}"' if value else ""))
    return "\n".join(lines)


def genbank(*features, name="X1", organism="Aus bus", topology="circular", source=""):
    origin = f"source 1..100000 organism={organism}" + (f"|{source}" if source else "")
    return (
        f"LOCUS       {name:<16} 100000 bp    DNA     {topology:<8} PLN 01-JAN-2020\n"
        f"VERSION     {name}.1\nFEATURES             Location/Qualifiers\n"
        f"{feature_table([origin, *features])}\nORIGIN\n        1 acgt\n//\n"
    )


def embl(*features):
    table = feature_table(["source 1..100000 organism=Aus bus", *features], "FT")
    return (
        "ID   X1; SV 1; circular; genomic DNA; STD; PLN; 100000 BP.\nXX\n"
        f"FH   Key             Location/Qualifiers\nFH\n{table}\nXX\n"
        "SQ   Sequence 100000 BP;\n     acgt         4\n//\n"
    )


def gff(*features):
    """Each feature is "seqid type start end strand attributes"."""
    rows = (feature.split(maxsplit=5) for feature in features)
    return "".join(f"{s}\t.\t{t}\t{a}\t{b}\t.\t{d}\t.\t{rest}\n" for s, t, a, b, d, rest in rows)
