"""Pages of words and strokes, as headings, paragraphs and tables. No railroad word comes here."""
