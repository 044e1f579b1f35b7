"""Table rows, list lines and sentences cut into one kind of record, and their words tagged."""
