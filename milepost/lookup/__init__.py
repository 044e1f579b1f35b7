"""Questions about one place on the line: where it is, what is in force there, what is near."""
