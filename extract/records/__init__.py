"""Table rows, list lines and sentences as one kind of record: cut, tagged, scoped and recognised."""
