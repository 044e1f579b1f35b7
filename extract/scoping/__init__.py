"""Gives a recognised record what it inherits from headings, group rows and legends. The nearest wins."""
