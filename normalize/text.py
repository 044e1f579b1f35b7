"""Printed text made plain, and the forms in which it is compared."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_LOOK_ALIKES = dict(
    zip(
        "АВЕКМНОРСТУХЅІЈаеорсухѕіјкмнтвΑΒΕΖΗΙΚΜΝΟΡΤΥΧοχ",
        "ABEKMHOPCTYXSIJaeopcyxsijkmhtbABEZHIKMNOPTYXox",
        strict=True,
    )
)
_FOREIGN_WORD = re.compile(r"[\u0370-\u04ff]+")
_LIGATURES = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_UNSEEN = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff\ud800-\udfff]"
)
_VERB = re.compile(
    r"\b(?:must|shall|will|may not|may be|may exceed|is|are|applies|has|have|do not|does)\b",
    re.IGNORECASE | re.ASCII,
)
_SENTENCE_END = re.compile(
    r"(?<=\.)(?<!\b[A-Z][a-z]\.)(?<!Ave\.|Jct\.|Nos\.|M\.P\.|Frt\.)(?<!Psgr\.)(?<!\b[A-Z]\.)"
    r" (?=[A-Z•]|\(\w\w?\) [A-Z])"
    r"|(?<=M\.P\.H\.) (?=[A-Z][a-z])|(?<=[\dH)]\.)(?<!\.H\.) (?=\d{1,3} (?i:mph|miles per hour) [a-z])"
)
ENUMERATOR = re.compile(r"^[•·▪◦–\s-]*(?:(?:\((?:[a-z]|\d\d?)\)|(?:[a-z]|\d\d?)[.)])\s+)?")
"""What marks an item of a list: `•`, `(e)`, `3.`"""
_TOKEN = re.compile(r"[^\W\d_]+|\d+(?:\.\d+)*")
_PLAIN_TOKEN = re.compile(r"[a-z]+|[0-9]+(?:\.[0-9]+)*")
"""The same for ASCII, and twice as fast."""


def clean(text: str) -> str:
    """One line of plain text: no ligatures, control characters, look-alike letters or runs of spaces."""
    if not (text.isascii() and text.isprintable()):
        text = _UNSEEN.sub("", text).translate(_LIGATURES)
        text = unicodedata.normalize("NFC", _FOREIGN_WORD.sub(_latin, text))
    return " ".join(text.split())


def _latin(match: re.Match[str]) -> str:
    """`МР` in Cyrillic is `MP`; a word with any letter that has no Latin twin is really foreign."""
    word = match[0]
    return "".join(_LOOK_ALIKES[c] for c in word) if all(c in _LOOK_ALIKES for c in word) else word


def join_lines(lines: Iterable[str]) -> str:
    """Wrapped lines as one. A soft hyphen at a line's end goes; a printed one stays, with no space."""
    joined: list[str] = []
    for line in filter(None, (line.strip() for line in lines)):
        last = joined[-1] if joined else ""
        broken = last.endswith("\xad") or (last.endswith("-") and last[-2:-1].isalnum())
        joined.append(line if broken or not joined else " " + line)
    return "".join(joined).replace("\xad", "")


@lru_cache(maxsize=1 << 12)
def is_sentence(text: str) -> bool:
    """Whether the text has a verb of the kind that instructions are written in."""
    return _VERB.search(text) is not None


def reads_as_prose(text: str) -> bool:
    """Whether the text is a sentence, also with another verb: `The sign at MP 26 reads 35 MPH.`"""
    return is_sentence(text) or (
        text.endswith(".")
        and re.search(r"^(?:The|An?|This|It) |\b[a-z]+s \d+ [MmK]", text) is not None
        and not re.search(r"(?:curves|trains|tracks|crossings|limits|sidings|turnouts) \d+ [MmK]", text)
    )


def split_sentences(text: str) -> list[str]:
    """The dot of `No. 2`, `Ada Jct. Yard` or `A. M.` ends none."""
    return _SENTENCE_END.split(text)


@lru_cache(maxsize=1 << 14)
def fold(text: str) -> str:
    """Lower-case words and numbers alone, for comparing: `No. 1 Trk` is `no 1 trk`, `CP238` is `cp 238`."""
    return " ".join((_PLAIN_TOKEN if text.isascii() else _TOKEN).findall(text.casefold()))


def slug(text: str) -> str:
    """Text that is safe as one part of a path: `../Prairie & Northern` is `prairie-northern`."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall(r"[a-z0-9]+", plain))[:80].rstrip("-")


def ends_sentence(text: str) -> bool:
    return text.rstrip("\"'”’)]*").endswith((".", ":", ";", "?", "!"))
