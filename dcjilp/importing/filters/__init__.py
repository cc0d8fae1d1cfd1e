"""The options that thin out genomes."""
