"""Which of the numbers that open a block are rules. Type decides where it can, and sequence where not."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from milepost.extract.document import Block, Heading, Paragraph
from milepost.extract.outline.numbers import RuleNumber
from milepost.extract.outline.openings import Opening, Openings
from milepost.extract.outline.titles import is_capitals

_MOST_OPEN_RUNS = 5
_MOST_MISSING_ITEMS = 4
_FEWEST_CALLOUTS = 4
_NAME = re.compile(r"(?!.*\b(?:none|reserved|deleted|not|no)\b)[^\d:–—]+", re.IGNORECASE)
"""A title that says nothing: `4. YARD LIMITS - NONE` is a whole rule."""
_BEYOND_LISTS = range(100, 1000)


def rule_starts(blocks: Sequence[Block], openings: Openings) -> dict[int, Opening]:
    """The openings, by the index of their block, that start a rule. Each subdivision has its own numbers."""
    starts: dict[int, Opening] = {}
    for _, indexes in groupby(openings, key=lambda index: blocks[index].subdivision):
        found = {index: openings[index] for index in indexes}
        for index in {*_listed(found), *_callouts(found)}:
            del found[index]
        firm = {*_compound_rules(blocks, found), *(i for i, o in found.items() if _is_undotted_heading(o))}
        rules = firm.union(_plain_rules(blocks, found, firm))
        starts |= {index: opening for index, opening in found.items() if index in rules}
    return starts


def _listed(found: Openings) -> Iterator[int]:
    """Lines one after another whose numbers are mileposts or trains: `12.5 MAIN ST.`, `14.2 ELM ST.`."""
    lines = [i for i, o in found.items() if o.number.is_quantity and o.lines and not o.bold]
    # A heading above or below the list differs from it in its case or its kind of number.
    alike = groupby(enumerate(lines), lambda pair: (pair[1] - pair[0], _manner(found[pair[1]])))
    for _, group in alike:
        run = [index for _, index in group]
        steps = [found[a].number.leads_to(found[b].number) for a, b in pairwise(run)]
        if steps and sum(steps) * 2 <= len(steps):
            yield from run


def _callouts(found: Openings) -> Iterator[int]:
    """The key to a figure: names numbered afresh, one after another, with nothing under them."""
    names = [
        index
        for index, opening in found.items()
        if opening.number.is_plain and opening.lines and _NAME.fullmatch(opening.title or "")
    ]
    for _, group in groupby(enumerate(names), lambda pair: pair[1] - pair[0]):
        run = [index for _, index in group]
        numbers = [found[index].number.position[0] for index in run]
        if len(run) >= _FEWEST_CALLOUTS and min(numbers) <= _FEWEST_CALLOUTS and run[0] > next(iter(found)):
            # The last has text under it. It is a rule's heading unless its number is the key's too.
            is_key = numbers[-1] not in numbers[:-1] and numbers[-1] <= max(numbers[:-1]) + 2
            yield from run if is_key else run[:-1]


def _manner(opening: Opening) -> tuple[bool, bool]:
    return opening.set_apart, opening.number.is_plain


def _is_undotted_heading(opening: Opening) -> bool:
    """`590 TRAINS EQUIPPED`: a list's item would have a dot."""
    return opening.number.is_plain and not opening.number.dot and opening.set_apart and bool(opening.title)


def _compound_rules(blocks: Sequence[Block], found: Openings) -> Iterator[int]:
    """The rules among all numbers but plain whole ones."""
    following = dict(pairwise(index for index, opening in found.items() if not opening.number.is_plain))
    last = chapter = None
    for index, opening in found.items():
        number = opening.number
        if number.is_plain:
            chapter = number if opening.title else None
            continue
        after = found[following[index]].number if index in following else None
        in_sequence = _in_sequence(number, last, after) or (chapter and _goes_on(chapter, last, opening))
        # Among rules that are not called so, a sentence that starts `Rule 6.28` is about that rule.
        if number.word and not opening.lines and last and not last.word and not (after and after.word):
            in_sequence = False
        if _is_evident(blocks, found, index) or (in_sequence and _has_text(blocks, found, index)):
            last = number
            yield index


def _in_sequence(number: RuleNumber, last: RuleNumber | None, after: RuleNumber | None) -> bool:
    """A number such as `1-B(4)` can be nothing but a rule's, so it may skip further than `7.4` may."""
    if last and (last.leads_to(number) if number.is_quantity or number.word else last.precedes(number)):
        return True
    return after is not None and number != last and (number.leads_to(after) or number.holds(after))


def _opens(chapter: RuleNumber, number: RuleNumber) -> bool:
    return chapter.holds(number) and chapter.leads_to(number)


def _goes_on(chapter: RuleNumber, last: RuleNumber | None, opening: Opening) -> bool:
    """The chapter's first rule; or any later one, if a sentence follows its number."""
    number = opening.number
    later = last is not None and chapter.holds(last) and last.precedes(number) and not opening.lines
    return later or _opens(chapter, number)


def _is_evident(blocks: Sequence[Block], found: Openings, index: int) -> bool:
    """A rule whatever its neighbours: by its type, or as a title with something under it."""
    opening = found[index]
    # No figure or list's mark looks like `S-71.` or `2(a).`.
    coded = (
        opening.number.dot
        and not opening.number.is_quantity
        and re.search("[A-Za-z]", opening.number.printed)
    )
    if coded and not (opening.number.word or opening.bulleted):
        return True
    if not opening.lines:
        return opening.set_apart and not opening.number.is_division
    if not (opening.title or opening.number.word):
        return opening.set_apart and not opening.number.is_quantity
    heads = index + 1 < len(blocks) and not (index + 1 in found and opening.number.is_quantity)
    return opening.set_apart or (heads and not opening.bulleted)


def _has_text(blocks: Sequence[Block], found: Openings, index: int) -> bool:
    """`• Rule 10.3 (Track and Time)` only cites a rule, and `14.0` with no sentence after it is a figure."""
    opening = found[index]
    if opening.number.word:
        return not (opening.bulleted or opening.number.is_division)
    followed = index + 1 not in found and index + 1 < len(blocks) and isinstance(blocks[index + 1], Paragraph)
    return bool(opening.title) or not opening.lines or followed


@dataclass
class _Run:
    """Rising whole numbers: 1, 2, 3 are all rules, or all items of a list."""

    within_rule: bool
    indexes: list[int] = field(default_factory=list)


def _plain_rules(blocks: Sequence[Block], found: Openings, firm: set[int]) -> Iterator[int]:
    following = {index: after for index, after in pairwise(found) if after in firm and found[index].title}
    for run in _runs(blocks, found, firm):
        chapters = any(
            _opens(found[i].number, found[following[i]].number) for i in run.indexes if i in following
        )
        first = found[run.indexes[0]].number
        # No list starts at `405.`.
        high = len(run.indexes) > 1 and first.dot and first.position[0] in _BEYOND_LISTS
        if chapters or high or (not run.within_rule and _reads_as_rules(blocks, found, run.indexes)):
            yield from run.indexes


def _runs(blocks: Sequence[Block], found: Openings, firm: set[int]) -> list[_Run]:
    runs: list[_Run] = []
    open_runs: list[_Run] = []
    within_rule = False
    for index in range(min(found, default=0), max(found, default=-1) + 1):
        block, opening = blocks[index], found.get(index)
        if opening is None:
            titles_number = index - 1 in firm and not found[index - 1].title
            if isinstance(block, Heading) and is_capitals(block.text) and not titles_number:
                within_rule = False
        elif index in firm:
            within_rule = not opening.number.is_chapter
            open_runs = [run for run in open_runs if _outlasts(found[run.indexes[-1]], opening)]
        elif opening.number.is_plain and (opening.number.dot or opening.title):
            if not (run := _continued(open_runs, index, found)):
                runs.append(run := _Run(within_rule))
                open_runs = [*open_runs, run][-_MOST_OPEN_RUNS:]
            del open_runs[[other is run for other in open_runs].index(True) + 1 :]
            run.indexes.append(index)
            within_rule = within_rule or opening.set_apart
    return runs


def _outlasts(last: Opening, rule: Opening) -> bool:
    """A rule ends any list before it, but `2(a)` or `S-71` stands among whole numbers that are rules too."""
    return bool(last.title) or (not rule.title and rule.number.dot and not rule.number.is_quantity)


def _continued(open_runs: list[_Run], index: int, found: Openings) -> _Run | None:
    """The run that a number is next in, or else later in and set like.

    In a tie, a title with text under it goes with another such; otherwise the nearest run wins.
    """

    def fit(run: _Run) -> int:
        last, opening = found[run.indexes[-1]], found[index]
        step = opening.number.position[0] - last.number.position[0]
        return (step == 1) + 2 * (last.set_apart == opening.set_apart) if step > 0 else 0

    def heads(at: int) -> bool:
        return bool(found[at].lines and found[at].title) and at + 1 not in found

    best = max(
        reversed(open_runs), key=lambda r: (fit(r), heads(index) and heads(r.indexes[-1])), default=None
    )
    return best if best and fit(best) else None


def _reads_as_rules(blocks: Sequence[Block], found: Openings, run: list[int]) -> bool:
    """Its numbers are headings, or titles with text under them, or too far apart for a list."""
    members = [found[index] for index in run]
    if sum(opening.set_apart and bool(opening.title) for opening in members) * 3 >= len(run):
        return len(run) > 1 or members[0].lines > 0
    spaced = (index for index, after in pairwise([*run, len(blocks)]) if after > index + 1)
    heading = [index for index in spaced if found[index].lines and found[index].title]
    skipped = members[-1].number.position[0] - len(run)
    sparse = skipped > _MOST_MISSING_ITEMS and all(opening.number.dot for opening in members)
    return len(run) > 1 and (len(heading) * 2 > len(run) or sparse)
