"""The words that railroads use for a column or a section, and a user's additions to them."""

import difflib
import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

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
    _compiled: dict[str, re.Pattern[str]] = field(default_factory=dict, init=False, repr=False)

    def phrases(self, group: str) -> tuple[str, ...]:
        table, key = group.split(".", 1)
        return self.tables[table][key]

    def equals(self, group: str, text: str) -> bool:
        """Whether the text is one of the group's phrases and no more."""
        return self._pattern(group).fullmatch(comparable(text)) is not None

    def says(self, group: str, text: str) -> bool:
        """Whether the text holds one of the group's phrases."""
        return self._pattern(group).search(comparable(text)) is not None

    def which(self, table: str, text: str) -> list[str]:
        """The keys of a table with a phrase in the text, longest phrase first."""
        words, openers = comparable(text), self._openers[table]
        present = {key for word in words.split() for key in openers.get(word, ())}
        if not present:
            return []
        keys = (key for key in self.tables[table] if key in present)
        found = {key: self._pattern(f"{table}.{key}").findall(words) for key in keys}
        return sorted((key for key in found if found[key]), key=lambda key: -max(map(len, found[key])))

    def printed(self, table: str, text: str) -> str:
        """The first phrase of a table in the text, as it is printed there, with `(CTC)` if that follows."""
        match = self._pattern(table).search(comparable(text))
        words = r"\W*".join(map(re.escape, match[0].split())) if match else "(?!)"
        found = re.search(rf"\b{words}\b(?: \([A-Za-z ]+\))?", text, re.IGNORECASE)
        return found[0] if found else ""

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
        return " ".join(self._pattern(group).sub(" ", comparable(text)).split())

    @cached_property
    def _openers(self) -> dict[str, dict[str, set[str]]]:
        """For each table, the keys with a phrase that a word opens. Most texts then need no pattern."""
        openers: dict[str, dict[str, set[str]]] = {table: {} for table in self.tables}
        for table, keys in self.tables.items():
            for key, phrases in keys.items():
                for phrase in phrases:
                    openers[table].setdefault(phrase.lstrip("=").partition(" ")[0], set()).add(key)
        return openers

    def _pattern(self, group: str) -> re.Pattern[str]:
        if group not in self._compiled:
            phrases = self.phrases(group) if "." in group else sum(self.tables[group].values(), ())
            self._compiled[group] = _any_of(phrases)
        return self._compiled[group]


def _any_of(phrases: tuple[str, ...]) -> re.Pattern[str]:
    longest_first = "|".join(
        f"^{re.escape(phrase[1:])}$" if phrase.startswith("=") else re.escape(phrase)
        for phrase in sorted(phrases, key=len, reverse=True)
    )
    return re.compile(rf"(?<!\S)(?:{longest_first or '(?!)'})(?!\S)")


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
