"""Solving the open pairs in batches, on local processes or a cluster, with a checkpoint."""
