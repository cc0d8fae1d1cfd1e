"""A matrix as tables, a tree or a heatmap. Nothing here solves a pair."""
