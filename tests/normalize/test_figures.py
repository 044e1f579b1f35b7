"""Properties of the parsers of speeds, limits in running text, and times."""

from itertools import accumulate

from hypothesis import given
from hypothesis import strategies as st

from milepost.normalize.figures import parse_speeds
from milepost.normalize.limits import parse_limits
from milepost.normalize.phrases import find_phrases
from milepost.normalize.places import Places
from milepost.normalize.times import DAY, find_times, minutes_of

SPEEDS = st.integers(1, 32).map(lambda n: 5 * n)
POSTS = st.integers(0, 9999).map(lambda n: n / 10)


@given(
    st.lists(SPEEDS, min_size=1, max_size=3),
    st.sampled_from(["/", "-", " / ", "–"]),
    st.sampled_from(["", "*", "+", " MPH"]),
)
def test_figures_come_back_in_order(speeds, between, after):
    assert [speed.mph for speed in parse_speeds(between.join(map(str, speeds)) + after)] == speeds


@given(st.text("0123456789/-.* OlPFMH()", max_size=12))
def test_a_speed_is_a_whole_number_of_its_cell(text):
    numbers = "".join(c if c.isdigit() else " " for c in text).split()
    assert all(str(speed.mph) in numbers for speed in parse_speeds(text) if speed)


@given(POSTS, POSTS, st.sampled_from(["between MP {} and MP {}", "from Mile {} to Mile {}", "MP {} - {}"]))
def test_a_stretch_is_found_in_a_sentence(start, end, wording):
    places = Places(())
    (phrase,) = find_phrases(f"Go slowly {wording.format(start, end)}, where the bank is soft.", places)
    limits = parse_limits(phrase.limits, places)
    assert (limits.start.milepost.value, limits.end.milepost.value) == (start, end)


@given(st.integers(0, DAY - 1), st.lists(st.integers(0, 300), max_size=8), st.data())
def test_one_time_with_its_half_of_the_day_settles_a_whole_run(start, steps, data):
    minutes = [minute % DAY for minute in accumulate(steps, initial=start)]
    marked = data.draw(st.integers(0, len(minutes) - 1))
    printed = [
        f"{m // 60 % 12 or 12}.{m % 60:02}" + (" AM" if m < DAY // 2 else " PM") * (at == marked)
        for at, m in enumerate(minutes)
    ]
    assert minutes_of(find_times("\n".join(printed)), is_24_hours=False) == minutes
