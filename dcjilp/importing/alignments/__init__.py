"""Blocks from whole-genome aligners, as annotations in which each block is a family."""
