"""Rule numbers as printed: `6.31.1`, `1.47-IMCS`, `1-B(1)`, `SI-02`, `A-S1`, `Rule 19a`, `PART C`."""

import re
from dataclasses import dataclass

_DIVISION = r"part|subpart|section|chapter|article|appendix|annex"
_CODE = (
    r"(?:[a-z]-[a-z]|(?![mc]p)[a-z]{1,4}-|[a-z](?=\d{1,3}\.\d)|s\.?i\.? ?|sp )?\d{1,4}"
    r"(?:\.\d{1,3}|\.[a-z]\b|-\d{1,3}|-[a-z] \(\d\d?\)|-[a-z]{1,5}\d{0,2}"
    r"|[a-z]\b|\((?:\d{1,2}|[a-z])\)){0,6}"
)
_NUMBER = re.compile(
    rf"(?:• |§ ?)?(?:(?P<word>rule|item|{_DIVISION})\s(?:no\. ?)?"
    rf"(?P<named>{_CODE}(?: \([a-z]\))?|[ivx]{{1,5}}|[a-z])"
    rf"|(?P<bare>{_CODE}))(?P<dot>\.)?(?:(?:\s?[–—]|\s-|(?(word):|(?!)))\s*|\s+|$|(?(dot)(?=[a-z]{{3}})"
    r"|(?!)))",
    re.IGNORECASE | re.ASCII,
)
_LETTER = re.compile(r"([A-Z])(?:(\.)\s*|\s+)(?=[A-Z(])")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv")
_LONGEST_STEP = 3
_FIRST_RULE = 100


@dataclass(frozen=True)
class RuleNumber:
    printed: str
    position: tuple[int, ...]
    """Its numbers, and its single letters by their place in the alphabet: `1-B(1)` is (1, 2, 1)."""
    series: str = ""
    """Its longer runs of letters: `IMCS`, `SI`."""
    word: str = ""
    """The word before it, in lower case: `rule`, `part`."""
    dot: bool = False

    @property
    def is_division(self) -> bool:
        return self.word not in ("", "rule", "item")

    @property
    def is_plain(self) -> bool:
        """A whole number alone, as a list's items also have."""
        return not self.word and self.printed.isdecimal()

    @property
    def is_chapter(self) -> bool:
        """It heads a part of the book, as `PART C` and the `5` of `5 SPECIAL INSTRUCTIONS` do."""
        return self.is_division or (self.is_plain and not self.dot and self.position[0] < _FIRST_RULE)

    @property
    def is_quantity(self) -> bool:
        """It could as well be a milepost, a measure or a range of trains."""
        return not self.word and re.fullmatch(r"\d+(?:[.-]\d+)?[A-Za-z]?", self.printed) is not None

    def holds(self, other: "RuleNumber") -> bool:
        """Whether the other is a rule under this one: 40.0 holds 40.4, which holds 40.4.10."""
        depth = len(self.position)
        deeper = len(other.position) > depth and other.position[:depth] == self.position
        return deeper and self.series == other.series

    def leads_to(self, other: "RuleNumber") -> bool:
        """Whether the other could come next, with a rule or two left out."""
        if self.holds(other):
            return max(other.position[len(self.position) :]) <= _LONGEST_STEP
        for depth, (own, others) in enumerate(zip(self.position, other.position, strict=False)):
            if own != others:
                fresh = all(part <= 1 for part in other.position[depth + 1 :])
                return fresh and self.series == other.series and 0 < others - own <= _LONGEST_STEP
        return False

    def precedes(self, other: "RuleNumber") -> bool:
        """Whether the other comes later in the same chapter, or next."""
        one_chapter = self.series == other.series and self.position[0] == other.position[0]
        return (one_chapter and self.position < other.position) or self.leads_to(other)


def split_letter(text: str) -> tuple[RuleNumber, str] | None:
    """The letter that opens one of the general rules, and the rest of the text."""
    match = _LETTER.match(text)
    if not match:
        return None
    return RuleNumber(match[1], (ord(match[1]) - ord("A") + 1,), "letter", dot=bool(match[2])), text[
        match.end() :
    ]


def split_number(text: str) -> tuple[RuleNumber, str] | None:
    """The number that opens the text, and the rest of the text."""
    match = _NUMBER.match(text)
    if not match:
        return None
    word, code = (match["word"] or "").lower(), match["named"] or match["bare"]
    parts = re.findall(r"\d+|[a-z]+", code.lower().replace("s.i", "si"))
    is_division = re.fullmatch(_DIVISION, word) is not None
    if word and parts[0] in _ROMAN and (is_division or len(parts[0]) > 1):
        parts[0] = str(_ROMAN.index(parts[0]) + 1)
    position = [
        int(p) if p.isdecimal() else ord(p) - ord("a") + 1 for p in parts if p.isdecimal() or len(p) == 1
    ]
    while len(position) > 1 and position[-1] == 0 and "." in code:
        position.pop()
    series = " ".join(part for part in parts if part.isalpha() and len(part) > 1)
    # The letter of `F-S1` or `S-71` is not the number of a chapter.
    if re.match(r"[A-Za-z]-", code):
        series = f"letter {series}".strip()
    printed = f"{match['word']} {code}" if is_division else code
    return RuleNumber(printed, tuple(position) or (0,), series, word, bool(match["dot"])), text[match.end() :]
