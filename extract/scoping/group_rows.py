"""The labels in force over a list's rows. A new one replaces the last that said the same kind of thing."""

from typing import NamedTuple

from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records.record import Scope
from milepost.extract.records.tags import heading_tags
from milepost.normalize.phrases import find_phrases

_PASSING = {"words", "limits"}
"""A label that says only these lasts until any other."""
_NARROWING = {"trains", "track", "direction"}


class _Label(NamedTuple):
    text: str
    says: frozenset[str]


class Groups:
    def __init__(self, gazetteer: Gazetteer) -> None:
        self.labels: list[_Label] = []
        self._gazetteer = gazetteer
        self._used = 0
        """How many of the labels have had a row. Those after them add up."""
        self._bulleted = False

    @property
    def has_fresh(self) -> bool:
        """Whether a label has come since the last row."""
        return self._used < len(self.labels)

    def clear(self) -> None:
        self.labels, self._used = [], 0

    def drop(self, text: str) -> None:
        self._used -= sum(label.text == text for label in self.labels[: self._used])
        self.labels = [label for label in self.labels if label.text != text]

    def adopt(self, scope: Scope, own: tuple[str, ...]) -> None:
        """Takes the captions over a list that no heading about speeds has announced."""
        for text in reversed(scope.labels[len(own) :][:2]):
            self.add(text, scope, in_table=False)

    def add(self, text: str, scope: Scope, *, in_table: bool) -> bool:
        """Puts a label in force, and says whether it is the title of a new list."""
        says = self._says(text, scope, in_table)
        old, fresh = self.labels[: self._used], self.labels[self._used :]
        same = next(
            (at for at, label in enumerate(old) if "title" not in label.says and label.says & says), None
        )
        if "title" in says:
            old = [label for label in old if "subdivision" in label.says and "subdivision" not in says]
            fresh = [label for label in fresh if "title" in label.says or not label.says & _PASSING]
        elif same is not None:
            old = old[:same]
        elif says & {"subdivision", "restriction"}:
            old = [label for label in old if label.says & {"title", "subdivision"}]
        else:
            old = [label for label in old if "title" in label.says or not label.says <= _PASSING]
        fresh = [
            label for label in fresh if not (label.says == says and "title" not in says and says != {"words"})
        ]
        self.labels, self._used = [*old, *fresh[-4:], _Label(text, says)], len(old)
        return "title" in says

    def over(self, *, bulleted: bool) -> list[str]:
        """The labels over the next row, nearest first. A label over bullets ends with them."""
        if self.has_fresh:
            self._bulleted = bulleted
        elif self._bulleted and not bulleted and self.labels:
            self.labels, self._bulleted = self.labels[:-1], False
        self._used = len(self.labels)
        return [label.text for label in reversed(self.labels)]

    def outer(self) -> list[str]:
        """The labels that say more than for which trains, track or direction, nearest first."""
        return [label.text for label in reversed(self.labels) if not label.says <= _NARROWING]

    def _says(self, text: str, scope: Scope, in_table: bool) -> frozenset[str]:
        tags = heading_tags(text, scope.vocabulary)
        limits = any(find_phrases(text, self._gazetteer.places(scope.subdivision)))
        if tags.conditional or (text.lower().startswith("except") and tags.train_class == "all"):
            return frozenset({"words"})
        of_speeds = scope.vocabulary.says("topics.speeds", text.replace("MPH", ""))
        said = {
            "title": of_speeds and not limits and not (in_table and not tags.rest),
            "trains": tags.train_class or tags.train_type or tags.regime,
            "track": tags.tracks or tags.other_track,
            "direction": tags.direction,
            "restriction": tags.restriction is not None,
            "limits": limits,
            "subdivision": self._gazetteer.subdivisions_in(text),
            "words": tags.other_track,
        }
        return frozenset(name for name, holds in said.items() if holds) or frozenset({"words"})
