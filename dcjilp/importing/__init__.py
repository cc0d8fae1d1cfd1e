"""Files and reading options in, genomes out."""
