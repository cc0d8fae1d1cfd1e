"""Our clustering alone, as a process: python -m benchmarks.cluster_proteins FASTA IDENTITY.

It prints what MMseqs2 writes: a family's representative and a member on each row.
"""

import sys
from pathlib import Path

from dcjilp.importing.sequences.clustering import cluster

if __name__ == "__main__":
    words = Path(sys.argv[1]).read_text().split()
    names, proteins = [word[1:] for word in words[::2]], words[1::2]
    name_of = dict(zip(proteins, names, strict=True))
    longest = cluster(proteins, float(sys.argv[2]))
    for name, protein in zip(names, proteins, strict=True):
        print(name_of[longest[protein]], name, sep="\t")
