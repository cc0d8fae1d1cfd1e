"""A fingerprint of a genome, by which a stored result recognises its input."""

from dcjilp.genome import Genome


def genome_digest(genome: Genome) -> str:
    """SHA-256 of the families, strands and topologies in order, but not of names or ids."""
    import hashlib  # Its OpenSSL would add 3 MB to each worker of a matrix.

    digest = hashlib.sha256()
    for chromosome in genome.chromosomes:
        families = "\0".join(chromosome.families).encode()
        digest.update(f"{chromosome.circular:d} {len(chromosome)} {len(families)}\n".encode())
        digest.update(bytes(chromosome.forward))
        digest.update(families)
    return f"sha256:{digest.hexdigest()}"
