"""Railroad employee timetables as data: `read` a book, or `compare` two editions."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

# In the checkout the stages lie beside this package, and an install puts them inside it.
if not Path(__file__).with_name("schemas").is_dir():
    __path__.append(str(Path(__file__).parents[1]))

from milepost.schemas.errors import InputError, MilepostError, QueryError, UnrelatedBooksError

__version__ = "0.1.0"
__all__ = [
    "Book",
    "Comparison",
    "InputError",
    "MilepostError",
    "QueryError",
    "UnrelatedBooksError",
    "compare",
    "read",
]

if TYPE_CHECKING:
    from milepost.api import Book, Comparison, compare, read
else:

    def __getattr__(name):
        """The API loads pandas, so it waits for its first use: the command line has no need of it."""
        if name not in __all__:
            raise AttributeError(f"module 'milepost' has no attribute {name!r}")
        return getattr(import_module("milepost.api"), name)

    def __dir__():
        return [*__all__, "__version__"]
