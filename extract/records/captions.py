"""Tells a short line that heads what follows from one that runs on."""

import re

from milepost.extract.records.header import is_datum
from milepost.normalize.text import is_sentence

_LONGEST_CAPTION = 12
KEY = re.compile(r"^[*†‡§#+] ?[a-z]|^\S{1,4} ?= |^[^a-z\s]{1,2}\W+[a-z][^;,]*[;,] [^a-z\s]{1,2}\W+[a-z]")
"""Of symbols: `Y wye; W water`."""
_OPEN_LIMIT = re.compile(r"(?:M\.P\.|\bMile|\b(?:to|and|MP|M\.P\.) [A-Z]{1,4})$")


def is_caption(text: str) -> bool:
    if (
        len(text.split(maxsplit=_LONGEST_CAPTION)) > _LONGEST_CAPTION
        or "\t" in text
        or not re.search(r"[A-Za-z]{3}", text)
    ):
        return False
    if re.match(r"[•·▪◦-]|\(?\w{1,2}\)", text) or KEY.search(text):
        return False
    return not (is_sentence(text) or is_datum(text) or text.endswith((".", ",", ";")) or text[0].islower())


def wraps(line: str, following: str) -> bool:
    """Whether a line of a list runs on into the next."""
    open_ended = re.search(r"(?:[,&–-]|\b(?:and|to|of|the|on|at|through|MP|Rule))$", line) is not None
    # `MP AK 507.5 to AK` and `508.6.`
    open_ended |= bool(_OPEN_LIMIT.search(line)) and following[:1].isdigit()
    unit_next = line[-1:].isdigit() and re.match(r"MPH\b(?!$)|MPH\.$", following) is not None
    return "\t" not in line and (
        open_ended or unit_next or line.count("(") > line.count(")") or following[:1].islower()
    )
