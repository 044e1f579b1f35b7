"""Markdown and HTML marks within a line, read as type styles."""

import html
import re
from typing import NamedTuple

from milepost.normalize.text import clean

# An escaped sign waits in the private use area while the marks are read.
_SIGNS = "\\`*_{}[]()#+-.!|\"'<>~$&"
_HIDDEN = {sign: chr(0xF0000 + ord(sign)) for sign in _SIGNS}
_SHOWN = {ord(hidden): sign for sign, hidden in _HIDDEN.items()}
_ESCAPE = re.compile(rf"\\([{re.escape(_SIGNS)}])")
_ANY_MARK = re.compile(r"[\\*_<\[~&`]")
_LINK = re.compile(r"!\[[^\[\]]{0,300}\]\([^()]{0,300}\)|\[([^\[\]]{0,300})\]\([^()\s]{0,300}\)")
_RAISED = re.compile(r"<sup>([^<]{0,40})</sup>", re.IGNORECASE)
_STRUCK = re.compile(r"~~([^~]{1,300})~~|<(?:s|del|strike)>([^<]{0,300})</(?:s|del|strike)>", re.IGNORECASE)
_BOLD_TAG = re.compile(r"</?(?:b|strong)>|(?<![\w_])__(?=[^\W_])|(?<=[^\s_])__(?![\w_])(?! _)", re.IGNORECASE)
_BREAK = re.compile(r"</?(?:br|p|div|li|ul|ol|tr|td|th|table|thead|tbody)\b[^<>]{0,200}>", re.IGNORECASE)
_TAG = re.compile(
    r"</?(?:u|i|em|sub|span|a|font|img|center)(?:\s+[\w-]+=[^<>]{0,200})?\s?/?>|<!--.{0,300}?-->",
    re.IGNORECASE,
)
_ITALIC = re.compile(r"(?<![\w*])([*_`])(?=[^\s*_\d])([^*_`]{1,500})(?<=\S)\1(?![\w*])")
_ENTITY = re.compile(r"&#?\w{2,8};")
_BOLD = re.compile(r"(?<!\*)\*\*\*?(?!\*)")
# A dot that touches a word before spaced leaders is the word's own: `AVE. ....`.
_LEADERS = re.compile(r"(?<!\w)\.(?: ?\.){3,}|\.{4,}|…{2,}|(?<=\S) {4,}(?=\S)")


class Styled(NamedTuple):
    """Plain text, and what its marks said of it."""

    text: str
    bold: bool = False
    lead: str = ""
    raised: str = ""
    struck: str = ""
    open_bold: bool = False
    """Bold type that the next line closes."""


BLANK = Styled("")


def read_marks(marked: str, *, in_bold: bool = False) -> Styled:
    """A line or cell without its marks. Breaks become newlines and dot leaders tabs."""
    if not in_bold and not _ANY_MARK.search(marked):
        return Styled(_plain(marked))
    marked = _ESCAPE.sub(lambda match: _HIDDEN[match[1]], marked)
    raised = " ".join(_RAISED.findall(marked))
    struck = " ".join(map("".join, _STRUCK.findall(marked)))
    marked = _STRUCK.sub(" ", _RAISED.sub(" ", _LINK.sub(lambda match: match[1] or "", marked)))
    marked = _TAG.sub("", _BREAK.sub("\n", marked))
    if not marked.rstrip().endswith("__") or marked.lstrip().startswith("__"):
        marked = _BOLD_TAG.sub("**", marked)
    runs = _BOLD.split("**" * in_bold + " " * in_bold + marked)
    open_bold = len(runs) % 2 == 0 and not runs[0].strip()
    if len(runs) == 2 and not open_bold:
        # Its opening mark was lost, as in `1-F(1)** Engineers`; or it is a footnote's sign, as in `60**`.
        runs = ["", *runs] if runs[1].strip() else [marked]
    plain_runs = "".join(runs[::2])
    bold = len(runs) > 1 and not re.search(r"\w", plain_runs)
    lead = runs[1] if len(runs) > 2 and not bold and not runs[0].strip() else ""
    return Styled(_finish(runs), bold, _finish([lead]), clean(raised), clean(struck), open_bold)


def _finish(runs: list[str]) -> str:
    # `RULE B**TITLE**` has a change of type in place of a space.
    spaced = (
        " " + run if before[-1:].isalnum() and run[:1].isupper() else run
        for before, run in zip(["", *runs], runs, strict=False)
    )
    text = _ITALIC.sub(r"\2", "".join(spaced))
    return _plain(_ENTITY.sub(lambda match: html.unescape(match[0]), text)).translate(_SHOWN)


def _plain(text: str) -> str:
    lines = ("\t".join(filter(None, map(clean, _LEADERS.split(line)))) for line in text.split("\n"))
    return "\n".join(filter(None, lines))
