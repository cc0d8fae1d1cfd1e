"""Results as files: pictures, pages, and the forms of a matrix."""
