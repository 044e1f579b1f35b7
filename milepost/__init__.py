"""Railroad employee timetables as data."""
