"""One PDFium function called for a whole column of arguments.

Some producers make an object of every letter, so a book takes a million calls. Made through `map`,
without ctypes' argument checks, each costs a third of an ordinary one. Hold `PDFIUM` around them.
"""

import ctypes
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice, repeat
from typing import Any

import numpy as np
import pypdfium2.raw as raw
from numpy.typing import NDArray

Array = NDArray[Any]
_BATCH = 1024
_SLOTS = 8
_results: Any = ctypes.create_string_buffer(_BATCH * _SLOTS * 4)


def pointers(addresses: Array) -> list[Any]:
    """Handles as arguments. A bare integer would be cut to 32 bits."""
    return list(map(ctypes.c_void_p.from_param, addresses.tolist()))


def always(handle: Any) -> Iterable[Any]:
    """One handle as the argument of every call."""
    return repeat(ctypes.c_void_p.from_param(ctypes.cast(handle, ctypes.c_void_p).value))


def typed(address: int, kind: Any) -> Any:
    """An address as the handle that an ordinary call takes."""
    return ctypes.cast(int(address), kind)


def returned(function: Any, *arguments: Iterable[Any]) -> Array:
    """What each call returns; a handle as its address."""
    call, result = _unchecked(function.__name__)
    return np.fromiter(map(call, *arguments), result)


def written(function: Any, *arguments: Iterable[Any], count: int) -> Array:
    """A row for each of `count` calls, of the numbers that it writes through its remaining parameters."""
    call, _ = _unchecked(function.__name__)
    slots, results = _outputs(function.__name__, len(arguments))
    columns, table = [*map(iter, arguments), *slots], np.empty((count, results.shape[1]))
    for start in range(0, count, _BATCH):
        rows = min(_BATCH, count - start)
        results[:rows] = 0
        list(islice(map(call, *columns), rows))
        table[start : start + rows] = results[:rows]
    return table


def text_of(function: Any, *arguments: Any) -> str:
    """The string of a function that takes a buffer, its size and perhaps a place for the length."""
    buffer = (ctypes.c_ushort * 512)()
    length = [ctypes.c_ulong()] * (len(function.argtypes) - len(arguments) - 2)
    function(*arguments, buffer, ctypes.sizeof(buffer), *length)
    return bytes(buffer).decode("utf-16-le", "replace").partition("\0")[0]


@cache
def _unchecked(name: str) -> tuple[Any, Any]:
    """The function, and the type of its result."""
    function = getattr(raw, name)
    result = ctypes.c_size_t if hasattr(function.restype, "contents") else function.restype or ctypes.c_int
    call: Any = ctypes.cast(function, ctypes.PYFUNCTYPE(result))
    call.argtypes = None
    return call, np.dtype(result)


@cache
def _outputs(name: str, inputs: int) -> tuple[list[Sequence[Any]], Array]:
    """For each output parameter, where the calls of a batch write it; and that memory as rows."""
    outputs = getattr(raw, name).argtypes[inputs:]
    kind = outputs[0]._type_
    number, size = np.dtype(np.float32 if issubclass(kind, ctypes.Structure) else kind), ctypes.sizeof(kind)
    rows = np.frombuffer(_results, number).reshape(_BATCH, -1)[:, : len(outputs) * size // number.itemsize]
    return [_slots(index * size) for index in range(len(outputs))], rows


@cache
def _slots(offset: int) -> Sequence[Any]:
    return [ctypes.byref(_results, row * _SLOTS * 4 + offset) for row in range(_BATCH)]
