"""From sequences to families: FASTA -> genes -> distinct proteins -> candidates -> alignments."""
