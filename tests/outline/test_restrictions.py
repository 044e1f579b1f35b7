import pytest

from tests.outline.books import STATIONS, read

WEIGHT, HEIGHT, WIDTH, LENGTH = "gross_weight_lb", "height_in", "width_in", "length_in"


def rows(*paragraphs, title="2. EQUIPMENT RESTRICTIONS"):
    return read("STATIONS", STATIONS, title, *paragraphs).restrictions


@pytest.mark.parametrize(
    ("text", "limits"),
    [
        ("Maximum gross weight of car: 143 tons.", [(WEIGHT, 286_000)]),
        ("Cars over 286K are prohibited.", [(WEIGHT, 286_000)]),
        ("Engines heavier than 420,000 lb must not use the wye.", [(WEIGHT, 420_000)]),
        ("Double stack cars exceeding 20'2\" ATR are prohibited.", [(HEIGHT, 242)]),
        ("Loads higher than 17 feet from the top of rail are prohibited.", [(HEIGHT, 204)]),
        ("Loads wider than 11'-6\" need a permit.", [(WIDTH, 138)]),
        ("No car may be higher than 15 ft 9 in nor wider than 10 ft 8 in.", [(HEIGHT, 189), (WIDTH, 128)]),
        ("Maximum height 17'0\", width 10'8\".", [(HEIGHT, 204), (WIDTH, 128)]),
        ("Cars over 10 feet 6 inches wide at 9 inches above the rail are prohibited.", [(WIDTH, 126)]),
    ],
)
def test_a_sentence_gives_each_of_its_limits(text, limits):
    assert [(row.measure, row.value) for row in rows(text)] == limits


@pytest.mark.parametrize(
    "text",
    [
        "Cars must be left at least 250 feet from a crossing.",
        "Cars must not stand less than 100 feet from a crossing longer than 5 minutes.",
        "Trains must not exceed 8,000 feet in length or 12,000 tons.",
        "Cars over 263,000 lbs. must not exceed 25 MPH.",
        "The sign is 2 feet high.",
    ],
)
def test_other_measures_are_no_restriction(text):
    assert rows(text) == ()


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        ("Cars shorter than 45 feet are prohibited.", "minimum"),
        ("Cars must be shorter than 89 feet.", "maximum"),
        ("Cars longer than 89 feet are prohibited.", "maximum"),
        ("Cars weighing less than 50 tons must not be shoved.", "minimum"),
        ("Cars weighing less than 143 tons are permitted.", "maximum"),
        ("Minimum clearance height for cars is 19 feet.", "maximum"),
    ],
)
def test_a_least_size_is_told_from_a_greatest(text, bound):
    assert [row.bound for row in rows(text)] == [bound]


@pytest.mark.parametrize(
    ("text", "ends"),
    [
        ("Cars over 263,000 pounds are prohibited between Bly and Cole at all times.", (12.4, 30.0)),
        ("Maximum gross weight: 286,000 lbs. Ada to Bly", (0.0, 12.4)),
        ("The bridge at MP 7.1 is limited to 268,000 lbs.", (7.1, 7.1)),
        ("Maximum car height 6.15 m.", (None, None)),
    ],
)
def test_limits_are_placed_on_the_line(text, ends):
    assert [(row.from_mp, row.to_mp) for row in rows(text)] == [ends]


def test_a_plate_goes_with_its_height_and_alone_has_no_value():
    found = rows(
        "Cars are limited to Plate F (17' 0\").", "Cars exceeding Plate C are prohibited on the spur."
    )
    assert [(row.plate, row.value) for row in found] == [("F", 204), ("C", None)]


def test_a_table_gives_a_limit_for_each_cell():
    found = rows(
        "Location\tHeight\tGross Weight (lbs)\nAda to Bly\t20' 2\"\t286,000\nBly to Cole\t17' 0\"\t263,000"
    )
    assert [(row.measure, row.value, row.from_mp) for row in found] == [
        (HEIGHT, 242, 0.0),
        (WEIGHT, 286_000, 0.0),
        (HEIGHT, 204, 12.4),
        (WEIGHT, 263_000, 12.4),
    ]


@pytest.mark.parametrize(
    ("title", "values"), [("2. WEIGHT LIMITS (TONS)", [286_000]), ("2. WEIGHT LIMITS", [])]
)
def test_a_bare_number_takes_the_titles_unit_and_none_is_guessed(title, values):
    assert [row.value for row in rows("Bridge\tMP\tFour Axles\nMill Creek\t17.5\t143", title=title)] == values
