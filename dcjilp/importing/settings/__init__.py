"""The reading options, and the values that they take."""
