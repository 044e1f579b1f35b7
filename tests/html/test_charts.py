from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.diff import compare_editions
from milepost.publish.html.chart import Plot
from milepost.publish.html.comparison import comparisons
from milepost.publish.html.entries import speed_entries
from milepost.publish.html.lines import Mark, Trains, lines_of
from milepost.publish.html.strips import strip_charts
from milepost.schemas.book import Edition
from milepost.schemas.railroad import Station
from tests.html.books import difference, edition, speed, speed_change

PLOT = Plot(low=0, high=100, fastest=100, width=1000, height=116)
PASSENGER = Trains("passenger", None, None)


def steps(*speeds, trains=PASSENGER):
    return lines_of(None, {"speeds": speeds})[None].steps(trains)


def test_a_trace_steps_between_neighbours_and_leaves_gaps_and_unread_speeds_open():
    traced = steps(
        speed(0, 10, 60), speed(10, 20, 40), speed(20, 30, None), speed(30, 40, 50), speed(50, 60, 50)
    )
    assert (
        PLOT.path(traced)
        == "M0.0 56.0V56.0H100.0M100.0 56.0V76.0H200.0M300.0 66.0V66.0H400.0M500.0 66.0V66.0H600.0"
    )


def test_a_trace_holds_every_speed_that_binds_its_trains():
    rows = speed(0, 30, 60, "all"), speed(10, 20, 40, direction="east"), speed(0, 30, 25, "freight")
    eastward = steps(*rows, trains=Trains("passenger", None, "east"))
    assert [step[:3] for step in eastward] == [(0, 10, 60), (10, 20, 40), (20, 30, 60)]


def test_tracks_are_named_only_where_they_differ():
    rows = [
        speed(0, 50, 60, track="1"),
        speed(0, 50, 30, track="2"),
        *(speed(50, 99, 70, track=t) for t in "12"),
    ]
    (figures,) = PLOT.figures([steps(*rows)])
    assert sorted(figure.text for figure in figures) == ["30 (trk 2)", "60 (trk 1)", "70"]


@given(st.lists(st.tuples(st.floats(0, 100), st.text("Wi ", min_size=1, max_size=20)), min_size=1))
def test_labels_never_crowd_each_other_and_the_first_always_shows(named):
    labels = PLOT.labels([Mark(mp, text, number) for number, (mp, text) in enumerate(named)], 2)
    assert labels[0].row == 0
    for one, other in combinations(labels, 2):
        assert one.lane != other.lane or abs(one.centre - other.centre) >= 3 * len(one.text + other.text)


def test_near_changes_share_a_close_up_unless_one_would_vanish():
    stretches = [(10, 12), (12, 13), (50, 70), (70, 70.1)]
    changed = difference(*(speed_change(low, high, 79, 60) for low, high in stretches))
    passenger, freight = comparisons(changed, speed_entries(changed.changes))
    assert {letter: len(view.shades) for letter, view in passenger.close_ups.items()} == {
        "A": 2,
        "B": 1,
        "C": 1,
    }
    assert not freight.close_ups


@pytest.mark.parametrize("others", [(), ("Dale",)])
def test_a_renamed_subdivision_is_charted_against_its_old_self(others):
    def book(name, mph):
        stations = [Station(seq=1, name="Avon Brill", mp=0.0, subdivision=name)]
        stations += [Station(seq=1, name=other, subdivision=other) for other in others]
        return Edition(
            document="d", edition="1", stations=tuple(stations), speeds=(speed(0, 9, mph, subdivision=name),)
        )

    changed = compare_editions(book("Hill", 60), book("High", 50))
    (chart,) = comparisons(changed, speed_entries(changed.changes))
    view = chart.close_ups["A"]
    assert [step.mph for step in view.old + view.new] == [60, 50]


def test_each_subdivision_and_series_has_its_own_chart():
    speeds = (
        speed(4, 0.5, 30, subdivision="Hill", from_series="N", to_series="S"),
        speed(9, 2, 50, subdivision="Dale"),
    )
    charts = strip_charts(edition(speeds=speeds, stations=(), crossings=(), detectors=()))
    assert {str(chart.name): [step[:3] for step in chart.traces[PASSENGER]] for chart in charts} == {
        "Hill, mileposts N": [(0, 4, 30)],
        "Hill, mileposts S": [(0, 0.5, 30)],
        "Dale": [(2, 9, 50)],
    }


def test_strips_cover_the_line_even_where_nothing_stands():
    (chart,) = strip_charts(edition())
    assert all(any(plot.low <= mp <= plot.high for plot in chart.plots) for mp in range(231))


def test_a_misprinted_milepost_adds_one_strip():
    stations = tuple(Station(seq=1, name="Avon", mp=mp) for mp in (0.0, 9999.0))
    (chart,) = strip_charts(edition(stations=stations, speeds=(), detectors=()))
    assert len(chart.plots) == 2


def test_a_siding_without_a_milepost_lies_between_its_neighbours():
    (chart,) = strip_charts(edition())
    assert [siding[:3] for siding in chart.lanes["sidings"]] == [(37.0, 45.0, "Coles Siding, 9,000 ft")]
