"""Each dataset, column, finding and error, declared once."""
