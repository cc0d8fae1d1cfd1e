"""Genomes and their trees, as every part sees them."""
