"""Charts and drawings. Their labels may line up or be numbered, but are no table and no headings."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout.lines import TextLine, box_around, centre, find_phrases, gather_lines, overlap
from milepost.extract.layout.rulings import Lattice, find_rulings

_NUMBER = re.compile(r"[$€£]?([-−–]?\d{1,3}(?:,?\d{3}){0,3}(?:\.\d+)?)%?")
_FEWEST_TICKS = 4
_NEAR = 2.5
"""In ems: how far a label stands from its axis, and a legend from the labels."""
_SMALLEST_DRAWING = 5
"""In ems. A lesser shape is the box of a heading."""
_LONGEST_CALLOUT = 7
"""In words."""

_Tick = tuple[float, Word]


def split_charts(page: Page) -> tuple[Page, list[list[Word]]]:
    """The page without its charts, and the words of each. A chart is known by the scale on an axis."""
    figures = [word for word in page.words if word.text[-1:] in "0123456789%"]
    ticks = [(_amount(match[1]), word) for word in figures if (match := _NUMBER.fullmatch(word.text))]
    if len(ticks) < _FEWEST_TICKS:
        return page, []
    upright, level = list(_scales(ticks, upright=True)), list(_scales(ticks, upright=False))
    if not upright and not level:
        return page, []
    rulings = find_rulings(page.strokes, max(median(word.size for word in page.words), 1.0))
    plots = [_plot_beside(scale, rulings, page) for scale in upright]
    plots += [_plot_above(scale, rulings, page) for scale in level]
    charts = []
    for plot in filter(None, plots):
        box = _with_legend(plot, page)
        if words := [word for word in page.words if _holds(box, word)]:
            charts.append(words)
            page = replace(
                page,
                words=tuple(word for word in page.words if not _holds(box, word)),
                strokes=tuple(stroke for stroke in page.strokes if not _holds(box, stroke)),
                fills=tuple(fill for fill in page.fills if not _holds(box, fill)),
            )
    return page, charts


def mark_callouts(lines: Sequence[TextLine], page: Page, em: float) -> None:
    """Tell the lines that stand in a drawing. One with running text in it is only a border or a tint."""
    margin = min((line.x0 for line in lines), default=0)
    for figure in page.figures:
        width, height = figure.x1 - figure.x0, figure.bottom - figure.top
        if min(width, height) < _SMALLEST_DRAWING * em or 2 * width * height > page.width * page.height:
            continue
        level = (line for line in lines if figure.top < line.middle < figure.bottom)
        inside = [line for line in level if overlap(line, figure) > -em]
        if not any(len(p.words) > _LONGEST_CALLOUT or line.led for line in inside for p in line.phrases):
            for line in inside:
                line.in_figure |= line.x0 > min(margin + em, figure.x0)


def _amount(text: str) -> float:
    return float(text.replace("−", "-").replace("–", "-").replace(",", ""))


def _middle(thing: Box | Word) -> float:
    return (thing.top + thing.bottom) / 2


def _holds(box: Box, thing: Box | Word) -> bool:
    return box.x0 < centre(thing) < box.x1 and box.top < _middle(thing) < box.bottom


def _scales(ticks: Sequence[_Tick], *, upright: bool) -> Iterator[list[Word]]:
    """Figures in a line that rise by even steps at even distances, upward or to the right."""

    def along(word: Word) -> float:
        return -_middle(word) if upright else centre(word)

    lines: dict[int, list[_Tick]] = defaultdict(list)
    key, start = 0, -1e9
    for across, tick in sorted((tick[1].x1 if upright else tick[1].bottom, tick) for tick in ticks):
        if across - start > 0.3 * tick[1].size:
            key, start = key + 1, across
        lines[key].append(tick)
    for line in (line for line in lines.values() if len(line) >= _FEWEST_TICKS):
        line.sort(key=lambda tick: along(tick[1]))
        steps = [(b - a, along(high) - along(low)) for (a, low), (b, high) in pairwise(line)]
        first = 0
        for index in range(1, len(steps) + 1):
            rise, distance = steps[first]
            step = steps[index] if index < len(steps) else None
            if not step or abs(step[0] - rise) > 1e-6 or abs(step[1] - distance) > 0.12 * distance:
                if rise > 0 and index - first + 1 >= _FEWEST_TICKS:
                    yield [word for _, word in line[first : index + 1]]
                first = index


def _plot_beside(scale: Sequence[Word], rulings: Lattice, page: Page) -> Box | None:
    """A baseline starts at the middle of a figure of the scale. In a table, rulings pass between them."""
    labels, em = box_around(scale), scale[0].size
    lines = [
        ruling
        for ruling in rulings.level
        if -0.3 * em < ruling.x0 - labels.x1 < _NEAR * em and ruling.x1 - ruling.x0 > 6 * em
        if any(abs(ruling.at - _middle(word)) < 0.35 * em for word in scale)
    ]
    if lines:
        right = max(ruling.x1 for ruling in lines)
    else:
        # The plot may be a picture. Then nothing stands level with the scale, and a row of labels is below.
        below = [w for w in page.words if 0 < w.top - scale[0].top < _NEAR * em and w.x1 > labels.x1]
        right = max((word.x1 for word in below), default=0)
        inside = [word for word in page.words if labels.x1 < word.x0 and word.x1 < right]
        level = sum(any(abs(word.bottom - tick.bottom) < 0.15 * em for word in inside) for tick in scale)
        drawn = any(overlap(figure, Box(labels.x1, 0, right, 0)) > 0 for figure in page.figures)
        if not drawn or len(below) < 3 or 3 * level > len(scale):
            return None
    beyond = [w.x1 for w in page.words if 0 <= w.x0 - right < _NEAR * em and _NUMBER.fullmatch(w.text)]
    return Box(labels.x0 - 1, labels.top - em, max([right, *beyond]) + 1, labels.bottom + _NEAR * em)


def _plot_above(scale: Sequence[Word], rulings: Lattice, page: Page) -> Box | None:
    """An axis rises from the middle of a figure of the scale. In a table, rulings pass between them."""
    labels, em = box_around(scale), scale[0].size
    axes = [
        ruling
        for ruling in rulings.upright
        if -0.3 * em < labels.top - ruling.x1 < _NEAR * em and ruling.x1 - ruling.x0 > 6 * em
        if any(abs(ruling.at - centre(word)) < 0.35 * em for word in scale)
    ]
    if not axes:
        return None
    top = min(axis.x0 for axis in axes)
    beside = [word for word in page.words if top < _middle(word) < labels.top and word.x1 < labels.x1]
    phrases = (phrase for line in gather_lines(beside, page) for phrase in find_phrases(line))
    left = min([labels.x0, *(phrase.x0 for phrase in phrases if phrase.x1 > labels.x0 - _NEAR * em)])
    return Box(left - 1, top - 1, labels.x1 + _NEAR * em, labels.bottom)


def _with_legend(plot: Box, page: Page) -> Box:
    """The box, down over the lines whose phrases each follow a small patch or stroke."""
    below = [word for word in page.words if _middle(word) > plot.bottom and plot.x0 < centre(word) < plot.x1]
    for line in gather_lines(below, page):
        em = line.size
        keys = [k for k in (*page.fills, *page.strokes, *page.figures) if line.top < _middle(k) < line.bottom]
        keyed = (
            any(0 <= p.x0 - k.x1 < em and k.x1 - k.x0 < 4 * em for k in keys) for p in find_phrases(line)
        )
        if line.top - plot.bottom > _NEAR * em or not all(keyed):
            break
        plot = plot._replace(bottom=line.bottom)
    return plot
