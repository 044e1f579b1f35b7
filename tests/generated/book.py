"""Typesets a railroad in a manner."""

from itertools import groupby

from reportlab.platypus import (
    BalancedColumns,
    BaseDocTemplate,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
)

from tests.generated.tables import Tables
from tests.roads.press import GUTTER, MARGIN, Press


class Book:
    def __init__(self, railroad, manner):
        self.railroad, self.m = railroad, manner
        self.press = Press(manner.page, *manner.font, manner.size)
        self.flow = manner.flow if manner.page[0] > 600 else "one column"
        self.full = manner.page[0] - 2 * MARGIN
        self.width = self.full if self.flow == "one column" else (self.full - GUTTER) / 2
        self.tables = Tables(self.press, manner, self.width)
        self.paired = manner.classes_in in ("pairs", "legend") and len(railroad.trains) == 2
        self.together = manner.speeds_together and manner.form != "sentences"
        # Only a heading or a sentence can say which trains a list of lines is for.
        self.in_blocks = manner.classes_in == "blocks" and all(kind is None for _, kind in railroad.trains)

    def save(self, path):
        press = self.press
        story = press.cover(
            ("ALDER NORTHERN RAILWAY", 8), ("Timetable No. 4", 10), ("Effective May 3, 2021", 2)
        )
        story += [NextPageTemplate("system"), PageBreak(), *self.legend()]
        for line in self.railroad.lines:
            story += [NextPageTemplate(line.name), PageBreak(), *self.station_page(line)]
            speeds = [] if self.together else self.speeds([line])
            story += self.instructions(speeds + (self.distractors(line) if self.m.distractors else []))
        if self.together:
            story += [NextPageTemplate("system"), PageBreak(), press.heading("ALL SUBDIVISIONS", 4)]
            story += self.instructions(self.speeds(self.railroad.lines))
        heads = {"cover": "", "system": ""} | {line.name: self.title(line) for line in self.railroad.lines}
        templates = [self.template(name, head) for name, head in heads.items()]
        BaseDocTemplate(str(path), pagesize=self.m.page, pageTemplates=templates, invariant=True).build(story)

    def instructions(self, story):
        if self.flow != "two columns under the stations" or not story:
            return story
        return [BalancedColumns(story, innerPadding=GUTTER, spaceBefore=10)]

    def template(self, name, head):
        width, height = self.m.page

        def decorate(canvas, _):
            canvas.setFont(self.press.font, self.m.size)
            if name != "cover":
                canvas.drawCentredString(width / 2, 18, f"Timetable No. 4 - Page {canvas.getPageNumber()}")
            if head and self.m.line_named_in == "running head":
                canvas.setFont(self.press.bold, self.m.size + 2)
                canvas.drawRightString(width - MARGIN, height - 22, head)

        across = self.width if self.flow == "two columns" else self.full
        lefts = [MARGIN, MARGIN + across + GUTTER] if across < self.full else [MARGIN]
        frames = [Frame(left, MARGIN, across, height - 2 * MARGIN, 0, 0, 0, 0, f"{left}") for left in lefts]
        return PageTemplate(name, frames, onPage=decorate)

    def title(self, line):
        name = line.name.upper() if self.m.line_word.isupper() else line.name
        return f"{name} {self.m.line_word}"

    def legend(self):
        text, m = self.press.text, self.m
        story = [self.press.heading("GENERAL INSTRUCTIONS", 4), text("Carry this book while on duty.")]
        story.append(
            text("Restricted speed permits stopping in half the range of vision, not exceeding 20 MPH.")
        )
        if self.paired and m.classes_in == "legend":
            order = "freight first and passenger" if m.slowest_first else "passenger first and freight"
            story.append(text(f"Speeds are shown in pairs, {order} second."))
        marks = [["BY", "Bulletins and yard"], ["W", "Wye"], ["HER", "Head end restriction"]]
        marks += [[m.head_end, "Head end only"]] * (len(m.head_end) == 1)
        marks += [
            [sign, f"{way.title()}ward trains only"]
            for sign, way in zip("†‡", self.railroad.directions, strict=True)
        ]
        return [*story, self.press.heading("Abbreviations"), self.tables.table([["Mark", "Meaning"], *marks])]

    def post(self, line, value, word=True):
        series, number = line.series, f"{value:.1f}"
        lettered = number + series if self.m.series_after else f"{series} {number}".strip()
        return self.m.post_word * word + lettered

    def station_page(self, line):
        m = self.m
        heading = (
            f"{self.title(line)}\n{m.station_heading}"
            if m.line_named_in == "column heading"
            else m.station_heading
        )
        rows = [[heading, m.post_heading, "Siding Feet"]]
        for at, (name, value) in enumerate(line.stations[:: -1 if m.falling else 1]):
            symbol = " BY" * (m.symbols and at == 0) + " W" * (m.symbols and at == 2)
            rows.append(
                [name + symbol, self.post(line, value, word=False), f"{5000 + 130 * at:,}" * (at % 2)]
            )
        rows = [[row[1], row[0], row[2]] for row in rows] if m.post_first else rows
        if m.extra_rows:
            rows.insert(1, ["Adjoining Sub: Windgap", "", ""])
            rows.append([f"Total miles {line.stations[-1][1] - line.stations[0][1]:.1f}", "", ""])
        spans = (1, len(rows) - 1) if m.extra_rows else ()
        title = [self.press.heading(self.title(line), 4)] * (m.line_named_in == "title")
        tables = self.tables if self.flow == "two columns" else Tables(self.press, m, self.full)
        return [*title, tables.table(rows, spans=spans, first_wide=m.post_first)]

    def speeds(self, lines):
        lists = [(self.m.maximum_title, (False, True))]
        if self.m.order == "two lists":
            lists = [(self.m.maximum_title, (False,)), (self.m.restriction_title, (True,))]
        kinds = list(range(len(self.railroad.trains)))[:: -1 if self.m.slowest_first else 1]
        story = []
        for number, (title, wanted) in enumerate(lists, 1):
            listed = [(line, one) for line in lines for one in line.limits if one.restricts in wanted]
            story += [self.press.heading(f"{number}. {title}", 1)] * bool(listed)
            for block in ([[kind] for kind in kinds] if self.in_blocks else [kinds]) if listed else ():
                if self.m.form == "sentences":
                    story += [self.press.text(self.sentence(*pair, block)) for pair in listed]
                    continue
                named = self.in_blocks and self.railroad.trains[block[0]][0] != "all"
                story += [self.press.heading(f"{self.railroad.trains[block[0]][0].title()} Trains")] * named
                story += self.speed_list(listed, block)
        return story

    def ends(self, line, limit):
        names = {value: name for name, value in line.stations}
        ends = []
        for value in (limit.start, limit.end)[:: -1 if self.m.falling else 1]:
            name, post = names.get(value) if self.m.names != "never" else None, self.post(line, value)
            ends.append(post if not name else name if self.m.names == "instead" else f"{post}, {name}")
        return ends

    def sentence(self, line, limit, kinds):
        clauses = []
        for kind in kinds:
            train_class, train_type = self.railroad.trains[kind]
            who = {"all": "all"}.get(train_class, train_type or train_class)
            clauses.append(f"{limit.speeds[kind]} MPH for {who} trains")
        way = f"{limit.direction}ward " * bool(limit.direction)
        track = f" on {self.m.track_word.format(limit.track)}" * bool(limit.track)
        start, end = self.ends(line, limit)
        return f"Between {start} and {end}{track}, {way}trains must not exceed {' and '.join(clauses)}."

    def train_heading(self, kind):
        train_class, train_type = self.railroad.trains[kind]
        word = {"passenger": self.m.class_words[0], "freight": self.m.class_words[1], "all": "MPH"}[
            train_class
        ]
        return train_type or word

    def speed_list(self, listed, kinds):
        m = self.m
        headings = ["MPH"] if len(kinds) == 1 else [self.train_heading(kind) for kind in kinds]
        if self.paired:
            headings = ["/".join(headings) if m.classes_in == "pairs" else "Speed"]
        by_column = m.tracks_in == "column" and m.form != "leaders" and any(one.track for _, one in listed)
        label = ["From", "To", "Remarks"] if m.form == "from-to" else [m.limits_heading]
        rows, spans = [[*label, *["Track"] * by_column, *headings]], []

        def across(words):
            spans.append(len(rows))
            rows.append([words, *[""] * (len(rows[0]) - 1)])

        for (line, track), group in groupby(listed, key=lambda pair: (pair[0], pair[1].track)):
            if self.together and track == line.tracks[0]:
                across(self.title(line))
            if track and m.tracks_in == "group":
                across(m.track_word.format(track))
            limits = [limit for _, limit in group]
            for limit, following in zip(limits, [*limits[1:], None], strict=True):
                rows.append(
                    [
                        *self.label(line, limit, by_column),
                        *[track or "All"] * by_column,
                        *self.figures(limit, kinds),
                    ]
                )
                if m.order == "exceptions" and not limit.restricts and following and following.restricts:
                    across("Except:")
        return (
            self.tables.leaders(rows, len(headings))
            if m.form == "leaders"
            else [self.tables.table(rows, spans=spans)]
        )

    def label(self, line, limit, by_column):
        m, way = self.m, limit.direction or ""
        words = [m.track_word.format(limit.track)] * bool(
            limit.track and m.tracks_in != "group" and not by_column
        )
        if way and not m.direction_mark:
            words.append(m.direction_word.format(way=way, Way=way.title(), W=way[0].upper()))
        words += [m.head_end] * (limit.head_end and len(m.head_end) > 1)
        ends = self.ends(line, limit)
        return (
            [*ends, ", ".join(words)] if m.form == "from-to" else [", ".join([m.joiner.join(ends), *words])]
        )

    def figures(self, limit, kinds):
        m = self.m
        mark = m.head_end * (limit.head_end and len(m.head_end) == 1)
        mark += (
            "†‡"[self.railroad.directions.index(limit.direction)]
            if limit.direction and m.direction_mark
            else ""
        )
        if self.paired:
            return ["/-"[m.classes_in == "legend"].join(str(limit.speeds[kind]) for kind in kinds) + mark]
        return [f"{limit.speeds[kind]}{m.unit}{mark}" for kind in kinds]

    def distractors(self, line):
        press, (first, *_, last) = self.press, line.stations
        start, end = self.post(line, first[1] + 1), self.post(line, last[1] - 1)
        return [
            press.heading("5. Sidings and Turnouts", 1),
            self.tables.table(
                [["Location", "MPH"], [f"{first[0]}, through turnouts", "15"], [f"{last[0]} siding", "10"]]
            ),
            press.heading("6. Tonnage", 1),
            self.tables.table([["Between", "TPOB", "Cars"], [f"{start} and {end}", "110", "75"]]),
            press.heading("7. Weather", 1),
            press.text(f"When it is over 95 degrees, do not exceed 25 MPH between {start} and {end}."),
        ]
