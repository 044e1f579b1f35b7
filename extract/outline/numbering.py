"""Which of the numbers that open a block are rules. Type decides where it can, and sequence where not."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise, zip_longest

from milepost.extract.document import Block, Heading, Table
from milepost.extract.outline.openings import Opening

Openings = Mapping[int, Opening]
_OPEN_RUNS = 4
_FIRST_UNLISTED = 10


def rule_starts(blocks: Sequence[Block], openings: Openings) -> dict[int, Opening]:
    """The openings, by the index of their block, that start a rule."""
    starts: dict[int, Opening] = {}
    for _, indexes in groupby(openings, key=lambda index: blocks[index].subdivision):
        found = {index: openings[index] for index in indexes}
        listed = set(_listed(blocks, found))
        found = {index: opening for index, opening in found.items() if index not in listed}
        firm = _compound_rules(blocks, found)
        firm |= {index: opening for index, opening in found.items() if _is_chapter(opening)}
        starts |= firm | _plain_rules(blocks, found, firm)
    return dict(sorted(starts.items()))


def _listed(blocks: Sequence[Block], found: Openings) -> Iterator[int]:
    """Lines one after another whose numbers are mileposts or trains: `12.5 MAIN ST.`, `14.2 ELM ST.`."""
    alone = [i for i, o in found.items() if o.number.is_quantity and o.lines and not _is_bold(blocks[i])]
    for _, group in groupby(enumerate(alone), key=lambda pair: pair[1] - pair[0]):
        run = [index for _, index in group]
        steps = [found[a].number.leads_to(found[b].number) for a, b in pairwise(run)]
        if len(steps) > 1 and sum(steps) * 2 <= len(steps):
            # The line after a list may be the next rule's heading.
            after = run[-1] + 1
            heads = found[run[-1]].number.is_plain != found[run[0]].number.is_plain or (
                isinstance(blocks[run[-1]], Heading) != isinstance(blocks[run[-2]], Heading)
                and after < len(blocks)
            )
            yield from run[: -1 if heads else None]


def _is_bold(block: Block) -> bool:
    return isinstance(block, Heading) and bool(block.size or block.lines[0].bold)


def _is_chapter(opening: Opening) -> bool:
    """`590 TRAINS EQUIPPED`: a list's item would have a dot."""
    return opening.number.is_plain and not opening.number.dot and opening.set_apart and bool(opening.title)


def _compound_rules(blocks: Sequence[Block], found: Openings) -> dict[int, Opening]:
    """The rules among all but plain whole numbers."""
    rules: dict[int, Opening] = {}
    last = None
    compound = [index for index, opening in found.items() if not opening.number.is_plain]
    following = dict(pairwise(compound))
    plain = None
    for index, opening in found.items():
        number = opening.number
        if number.is_plain:
            plain = number if opening.title else None
            continue
        after = found[following[index]].number if index in following else None
        in_sequence = (
            any(
                before and before.leads_to(number) and (before is last or before.holds(number))
                for before in (last, plain)
            )
            or (last and not number.is_quantity and not number.word and last.precedes(number))
            or (after and number.leads_to(after) and number != last)
        )
        if _is_evident(blocks, index, opening, found) or (
            in_sequence and _may_be_rule(blocks, index, opening)
        ):
            rules[index], last = opening, number
    return rules


def _is_evident(blocks: Sequence[Block], index: int, opening: Opening, found: Openings) -> bool:
    """A heading by its type; or by its wording, with something under it."""
    if not opening.lines:
        return opening.set_apart and not opening.number.is_division
    if blocks[index].subdivision is None and not opening.title and not opening.number.word:
        return opening.set_apart and not opening.number.is_quantity
    if _is_bold(blocks[index]):
        return True
    bulleted = not isinstance(block := blocks[index], Table) and block.text.startswith("•")
    headed = index + 1 < len(blocks) and (index + 1 not in found or not opening.number.is_quantity)
    return not bulleted and (headed or opening.set_apart) and bool(opening.title or opening.number.word)


def _may_be_rule(blocks: Sequence[Block], index: int, opening: Opening) -> bool:
    """`Rule 14 Trains must` and `• Rule 10.3 (Track and Time)` cite rules; a lone `14.0` needs its text."""
    block = blocks[index]
    if opening.number.word and not isinstance(block, Table):
        return not block.text.startswith("•") and not opening.number.is_division
    alone = opening.lines and not opening.title
    following = blocks[index + 1] if index + 1 < len(blocks) else None
    return not alone or (
        following is not None and not isinstance(following, Table) and not following.text[:1].isdigit()
    )


def _plain_rules(blocks: Sequence[Block], found: Openings, firm: Openings) -> dict[int, Opening]:
    """Whole numbers are judged a run at a time: 1, 2, 3 are all rules, or all items of a list."""
    following = dict(zip_longest(found, [*found][1:]))
    rules = {}
    for run, within in _runs(blocks, found, firm):
        holds = any(
            (after := following[i]) in firm and found[i].number.holds(firm[after].number)
            for i in run
            if found[i].title
        )
        if holds or (not within and _reads_as_rules(blocks, run, found)):
            rules |= {index: found[index] for index in run}
    return rules


def _runs(blocks: Sequence[Block], found: Openings, firm: Openings) -> list[tuple[list[int], bool]]:
    """Each run of rising numbers, and whether it began within a numbered rule."""
    runs: list[tuple[list[int], bool]] = []
    open_runs: list[list[int]] = []
    rule: int | None = None
    for index in range(min(found, default=0), max(found, default=-1) + 1):
        block, opening = blocks[index], found.get(index)
        if index in firm:
            number = firm[index].number
            rule = None if number.is_division or (number.is_plain and number.position[0] < 100) else index
            open_runs = [
                run
                for run in open_runs
                if found[run[-1]].title and _is_titled(blocks[run[-1]], found[run[-1]])
            ]
        elif opening is None:
            rule = None if isinstance(block, Heading) and block.text.isupper() else rule
        elif opening.number.is_plain and (opening.number.dot or opening.lines):
            if run := _continued(open_runs, opening, found):
                del open_runs[open_runs.index(run) + 1 :]
                run.append(index)
                continue
            within = rule is not None or bool(
                open_runs
                and found[open_runs[-1][-1]].set_apart
                and not _headed_since(blocks, open_runs[-1][-1], index)
            )
            runs.append(([index], within))
            open_runs = [*open_runs[-_OPEN_RUNS:], runs[-1][0]]
    return runs


def _is_titled(block: Block, opening: Opening) -> bool:
    return opening.set_apart or isinstance(block, Heading) or bool(opening.lines)


def _headed_since(blocks: Sequence[Block], start: int, end: int) -> bool:
    return any(isinstance(b, Heading) and b.text.isupper() for b in blocks[max(start + 1, end - 50) : end])


def _continued(open_runs: list[list[int]], opening: Opening, found: Openings) -> list[int] | None:
    """The run that a number is next in; else one in its type that it is later in. The nearest wins a tie."""
    (value,) = opening.number.position

    def fit(run: list[int]) -> int:
        last = found[run[-1]]
        step, alike = value - last.number.position[0], last.set_apart == opening.set_apart
        return (2 * (step == 1) + alike) * (step > 0)

    best = max(reversed(open_runs), key=fit, default=None)
    return best if best and fit(best) else None


def _reads_as_rules(blocks: Sequence[Block], run: list[int], found: Openings) -> bool:
    """Its numbers are headings, or head text of their own, or are too high or far apart for a list."""
    members = [found[index] for index in run]
    if sum(opening.set_apart and bool(opening.title) for opening in members) * 3 >= len(run):
        return len(run) > 1 or _is_bold(blocks[run[0]]) or bool(members[0].lines)
    headed = sum(
        bool(found[i].lines and found[i].title) and i + 1 not in found and i + 1 < len(blocks) for i in run
    )
    values = [opening.number.position[0] for opening in members]
    unlisted = (
        values[-1] >= _FIRST_UNLISTED
        and values[-1] - len(values) >= _FIRST_UNLISTED / 2
        and all(o.number.dot for o in members)
    )
    return len(run) > 1 and (headed * 2 > len(run) or unlisted)
