from milepost.schemas.railroad import Operation
from tests.diff.books import changes, sentences


def under(method, low, high, **columns):
    return Operation(method=method, from_mp=low, to_mp=high, **columns)


def test_a_moved_boundary_is_one_stretch():
    old, new = ([under("CTC", 0, mp), under("TWC", mp, 30)] for mp in (12.0, 15.0))
    (change,) = changes("operations", old, new)
    assert change.sentence == "Method of operation, MP 12.0 to MP 15.0: TWC is now CTC."
    assert (change.dataset, change.field, change.old, change.new) == ("operations", "method", "TWC", "CTC")


def test_yard_limits_come_beside_the_method_around_them():
    line = [under("CTC", 0, 30)]
    assert sentences("operations", line, [*line, under("Yard limits", 4, 2)]) == [
        "Method of operation, MP 2.0 to MP 4.0: Yard limits is added."
    ]


def test_a_split_row_is_no_change():
    assert changes("operations", [under("CTC", 0, 30)], [under("CTC", 0, 9), under("ctc", 9, 30)]) == ()


def test_a_method_for_both_tracks_is_compared_with_one_for_each():
    new = [under("CTC", 0, 9, track="1"), under("ABS", 0, 9, track="2")]
    assert sentences("operations", [under("CTC", 0, 9)], new) == [
        "Method of operation, track 2, MP 0.0 to MP 9.0: CTC is now ABS."
    ]


def test_a_track_that_is_left_without_a_method_is_reported():
    assert sentences("operations", [under("CTC", 0, 9)], [under("CTC", 0, 9, track="1")]) == [
        "Method of operation, MP 0.0 to MP 9.0: CTC is removed, except for track 1."
    ]


def test_a_method_without_mileposts_is_known_by_its_limits():
    old, new = ([under(method, None, None, from_name="Ada", to_name="Bly")] for method in ("ABS", "CTC"))
    assert sentences("operations", old, new) == ["Method of operation, Ada to Bly: ABS is now CTC."]
