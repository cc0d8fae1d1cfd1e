"""The search for ancestors, and for their tree."""
