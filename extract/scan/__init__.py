"""A page image, as a page of words and strokes."""
