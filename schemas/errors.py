"""The errors that Milepost raises. Each message is one line that names the file."""


class MilepostError(Exception):
    """The base of every error that Milepost raises on purpose."""


class InputError(MilepostError):
    """A book, an extracted folder or a vocabulary or corrections file cannot be used."""


class OutputError(MilepostError):
    """Results cannot be written. Earlier output is left whole."""


class UnrelatedBooksError(MilepostError):
    """Two books are not editions of one timetable."""


class QueryError(MilepostError):
    """A question about a book cannot be answered as it was put."""
