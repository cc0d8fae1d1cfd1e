"""One reader a format. Each yields the file's features, and decides nothing about genes."""
