"""The backbone of genomes: synteny blocks of single-copy genes, and what would hide it."""
