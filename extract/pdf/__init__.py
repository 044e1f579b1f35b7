"""A PDF's text layer, as pages of words and strokes."""
