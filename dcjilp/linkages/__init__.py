"""The chromosomes of ancestors, from which genes share a chromosome in the leaves."""
