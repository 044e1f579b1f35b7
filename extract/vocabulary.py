"""The words that railroads use for a column or a section, and a user's additions to them."""

import difflib
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import compress
from pathlib import Path
from typing import NamedTuple

from milepost.extract.decoding import read_text
from milepost.normalize.text import clean, fold
from milepost.schemas.errors import InputError

_BUILT_IN = Path(__file__).with_name("vocabulary.toml")
# In these tables the key is itself a value (a short name, a regime), so a user may add keys.
_OPEN_TABLES = ("railroads", "regimes", "methods")
# One letter in seven may be wrong. Shorter words are too like each other.
_SHORTEST_SPOILT, _ALIKE = 7, 0.85


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """Phrases by table and key. A group is named `table.key`. Case and punctuation do not count.

    A phrase that starts with `=` counts only as a whole text: `=P` heads a column, but is in no sentence.
    """

    tables: Mapping[str, Mapping[str, tuple[str, ...]]]

    def phrases(self, group: str) -> tuple[str, ...]:
        table, key = group.split(".", 1)
        return self.tables[table][key]

    def equals(self, group: str, text: str) -> bool:
        """Whether the text is one of the group's phrases and no more."""
        return group in self._whole.get(comparable(text), ())

    def says(self, group: str, text: str) -> bool:
        """Whether the text holds one of the group's phrases."""
        return group in _phrases_in(text, self).groups

    def which(self, table: str, text: str) -> list[str]:
        """The keys of a table with a phrase in the text, longest phrase first."""
        found = _phrases_in(text, self)
        if table not in found.groups:
            return []
        keys = [key for key, group in self._keys[table] if group in found.groups]
        if len(keys) > 1:
            keys.sort(key=lambda key: -max(len(" ".join(words)) for _, words in found.of(f"{table}.{key}")))
        return keys

    def printed(self, table: str, text: str) -> str:
        """The first phrase of a table in the text, as it is printed there, with `(CTC)` if that follows."""
        for _, phrase in _phrases_in(text, self).of(table)[:1]:
            words = r"\W*".join(map(re.escape, phrase))
            if found := re.search(rf"\b{words}\b(?: \([A-Za-z ]+\))?", text, re.IGNORECASE):
                return found[0]
        return ""

    def nearly(self, table: str, text: str) -> list[str]:
        """The key with a phrase that OCR or a typist has spoilt by a letter or two: `Clearanee No.`"""
        words = comparable(text).replace(" ", "")
        if len(words) < _SHORTEST_SPOILT:
            return []
        phrases = self._closed[table]
        close = difflib.get_close_matches(
            words, [p for p in phrases if abs(len(p) - len(words)) < 2], 1, _ALIKE
        )
        return [phrases[phrase] for phrase in close]

    @cached_property
    def _closed(self) -> dict[str, dict[str, str]]:
        """For each table, the key of each phrase, without its spaces."""
        return {
            table: {p.lstrip("=").replace(" ", ""): key for key, phrases in keys.items() for p in phrases}
            for table, keys in self.tables.items()
        }

    def without(self, group: str, text: str) -> str:
        """The text's comparable words, less the phrases of a group or of a whole table."""
        if not self.says(group, text):
            return comparable(text)
        words, kept, reached = comparable(text).split(), [], 0
        for start, phrase in _phrases_in(text, self).of(group):
            if start >= reached:
                kept += words[reached:start]
                reached = start + len(phrase)
        return " ".join(kept + words[reached:])

    @cached_property
    def _keys(self) -> dict[str, list[tuple[str, str]]]:
        """For each table, its keys with their groups."""
        return {table: [(key, f"{table}.{key}") for key in keys] for table, keys in self.tables.items()}

    @cached_property
    def _whole(self) -> dict[str, set[str]]:
        """The groups and tables of each phrase."""
        return self._groups(whole=True)

    @cached_property
    def _tree(self) -> "_Node":
        """The phrases that count within a text, word by word."""
        root = _Node({}, set())
        for phrase, groups in self._groups(whole=False).items():
            node = root
            for word in phrase.split():
                node = node.following.setdefault(word, _Node({}, set()))
            node.groups.update(groups)
        return root

    def _groups(self, whole: bool) -> dict[str, set[str]]:
        groups: dict[str, set[str]] = {}
        for table, keys in self.tables.items():
            for key, phrases in keys.items():
                for phrase in (p for p in phrases if whole or not p.startswith("=")):
                    groups.setdefault(phrase.removeprefix("="), set()).update((table, f"{table}.{key}"))
        return groups


class _Node(NamedTuple):
    following: dict[str, "_Node"]
    groups: set[str]
    """Of the phrase that ends here."""


class _Found(NamedTuple):
    """The phrases in a text."""

    groups: set[str]
    """Their groups and tables."""
    words: list[str]
    spans: list[tuple[int, int, set[str]]]

    def of(self, group: str) -> list[tuple[int, list[str]]]:
        """Where each phrase of a group or a table starts, and its words. The longer comes first."""
        spans = sorted((start, -end) for start, end, groups in self.spans if group in groups)
        return [(start, self.words[start:-end]) for start, end in spans]


@lru_cache(maxsize=1 << 13)
def _phrases_in(text: str, vocabulary: Vocabulary) -> _Found:
    plain, firsts = comparable(text), vocabulary._tree.following
    words, whole = plain.split(), vocabulary._whole.get(plain)
    found = _Found(set(whole or ()), words, [(0, len(words), whole)] if whole else [])
    for start in compress(range(len(words)), map(firsts.__contains__, words)):
        following, end = firsts, start
        while end < len(words) and words[end] in following:
            following, groups = following[words[end]]
            end += 1
            if groups:
                found.groups.update(groups)
                found.spans.append((start, end, groups))
    return found


@lru_cache(maxsize=1 << 12)
def comparable(text: str) -> str:
    """Folded words. `Station #` is `Station No.`; a heading that is only a sign, as `*`, stays itself."""
    return fold(text.replace("#", " no ")) or text.strip()


def _phrase(text: str) -> str:
    return "=" * text.startswith("=") + comparable(clean(text.removeprefix("=")))


def load_vocabulary(*extensions: Path) -> Vocabulary:
    """The built-in vocabulary, with the phrases of any files added to it."""
    built_in = tomllib.loads(_BUILT_IN.read_text(encoding="utf-8"))
    tables = {
        table: {key: tuple(map(_phrase, phrases)) for key, phrases in keys.items()}
        for table, keys in built_in.items()
    }
    for path in extensions:
        for table, keys in _parse(path).items():
            _extend(tables, path, table.lower(), keys)
    return Vocabulary(tables)


def _parse(path: Path) -> dict[str, object]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from error


def _extend(tables: dict[str, dict[str, tuple[str, ...]]], path: Path, table: str, keys: object) -> None:
    if table not in tables or not isinstance(keys, dict):
        raise InputError(f"{path}: `{table}` is not a vocabulary table; {_hint(table, tables)}")
    for printed, value in keys.items():
        key = next((known for known in tables[table] if known.lower() == printed.lower()), printed)
        if key not in tables[table] and table not in _OPEN_TABLES:
            raise InputError(f"{path}: [{table}] has no key `{key}`; {_hint(key, tables[table])}")
        phrases = [value] if isinstance(value, str) else value
        if not isinstance(phrases, list) or not all(isinstance(p, str) and clean(p) for p in phrases):
            raise InputError(f'{path}: `{key}` in [{table}] must be a list of phrases, such as ["Post Mile"]')
        tables[table][key] = (*tables[table].get(key, ()), *map(_phrase, phrases))


def _hint(word: str, known: Mapping[str, object]) -> str:
    close = difflib.get_close_matches(word, known, n=1)
    return f"did you mean `{close[0]}`?" if close else f"the choices are {', '.join(known)}"
