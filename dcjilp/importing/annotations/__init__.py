"""Turning annotations (GenBank, EMBL, GFF3, GTF, BED, BioMart) into gene orders."""
