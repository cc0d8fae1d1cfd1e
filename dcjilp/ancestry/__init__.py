"""Ancestral genomes for the inner nodes of a tree."""
