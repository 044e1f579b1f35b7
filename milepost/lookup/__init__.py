"""Questions about the line: where a place is, what is in force there, and the speed along a run."""
