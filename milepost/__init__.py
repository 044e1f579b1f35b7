"""Railroad employee timetables as data."""

__version__ = "0.1.0"
