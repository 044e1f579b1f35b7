"""Decides once, on evidence that it keeps, which dataset each run of records belongs to."""
