"""A fingerprint of a genome, by which a stored result recognises its input."""

from dcjilp.genomes.genome import Genome


def genome_digest(genome: Genome) -> str:
    """SHA-256 of the families, strands, topologies and the mark of a draft. No name counts."""
    import hashlib  # Its OpenSSL would add 3 MB to each worker of a matrix.

    digest = hashlib.sha256(b"draft\n" if genome.draft else b"")
    for chromosome in genome.chromosomes:
        families = "\0".join(chromosome.families).encode()
        digest.update(f"{chromosome.circular:d} {len(chromosome)} {len(families)}\n".encode())
        digest.update(bytes(chromosome.forward))
        digest.update(families)
    return f"sha256:{digest.hexdigest()}"
