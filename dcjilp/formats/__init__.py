"""The syntax of files: text, tables, gene orders, trees, and output that is whole or absent."""
