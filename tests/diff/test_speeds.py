from dataclasses import replace

from milepost.schemas.railroad import Speed
from tests.diff.books import changes, sentences, speed


def test_a_moved_limit_is_one_stretch_with_both_speeds_and_pages():
    old = [speed(36.9, 37.4, 55, page=7), speed(37.4, 37.8, 40, page=7)]
    new = [speed(36.9, 37.3, 55, page=8), speed(37.3, 37.8, 40, page=9)]
    (change,) = changes("speeds", old, new)
    assert change.sentence == "Passenger, main track, MP 37.3 to MP 37.4: 55 MPH is now 40 MPH."
    assert (change.change, change.field, change.old, change.new) == ("changed", "mph", "55", "40")
    assert (change.from_mp, change.to_mp, change.old_page, change.new_page) == (37.3, 37.4, 7, 9)


def test_a_change_is_in_the_subdivision_of_its_rows():
    old, new = ([speed(0, 5, mph, subdivision="Ada")] for mph in (60, 50))
    assert [change.subdivision for change in changes("speeds", old, new)] == ["Ada"]


def test_spelling_order_and_bold_type_change_nothing():
    new = [speed(9, 5, 60, from_name="CP 9", is_restriction=True)]
    assert changes("speeds", [speed(5, 9, 60)], new) == ()


def test_a_restriction_within_a_blanket_speed_changes_only_its_stretch():
    assert sentences("speeds", [speed(0, 50, 60)], [speed(0, 50, 60), speed(12, 10, 25)]) == [
        "Passenger, main track, MP 10.0 to MP 12.0: 60 MPH is now 25 MPH."
    ]


def test_a_speed_for_both_tracks_is_compared_with_one_for_each():
    new = [speed(0, 5, 60, track="1"), speed(0, 5, 50, track="2")]
    assert sentences("speeds", [speed(0, 5, 60, track="all")], new) == [
        "Passenger, track 2, MP 0.0 to MP 5.0: 60 MPH is now 50 MPH."
    ]


def test_a_class_that_loses_its_speed_is_reported():
    assert sentences("speeds", [speed(0, 5, 60, "all")], [speed(0, 5, 60)]) == [
        "Freight, main track, MP 0.0 to MP 5.0: 60 MPH is removed."
    ]


def test_regime_and_direction_are_kept_apart():
    old = [speed(0, 5, 50, "freight"), speed(0, 5, 50, "freight", regime="ITCS")]
    new = [*old, speed(1, 2, 30, "freight", regime="ITCS", direction="east")]
    assert sentences("speeds", old, new) == [
        "Freight (ITCS), main track, eastward, MP 1.0 to MP 2.0: 50 MPH is now 30 MPH."
    ]


def test_posts_of_two_series_are_not_one_stretch():
    north, south = (speed(0, 1, 15, from_series=side, to_series=side) for side in "NS")
    (change,) = changes("speeds", [north, south], [north, replace(south, mph=10)])
    assert (change.mp_series, change.from_mp, change.to_mp) == ("S", 0, 1)


def test_each_speed_of_one_place_is_compared():
    line = [speed(0, 9, 79), speed(5, 5, 30)]
    assert sentences("speeds", [*line, speed(5, 5, 60)], [*line, speed(5, 5, 50)]) == [
        "Passenger, main track, MP 5.0: 60 MPH is now 50 MPH."
    ]


def test_one_of_two_equal_speeds_of_a_place_is_compared_with_itself():
    line = [speed(0, 9, 79), speed(5, 5, 30, from_name="CP 5")]
    old, new = ([*line, speed(5, 5, mph, from_name="CP 5 RRX")] for mph in (30, 40))
    assert sentences("speeds", old, new) == [
        "Passenger, main track, MP 5.0 (CP 5 RRX): 30 MPH is now 40 MPH."
    ]


def test_a_new_speed_at_one_place_replaces_the_speed_around_it():
    assert sentences("speeds", [speed(0, 9, 79)], [speed(0, 9, 79), speed(5, 5, 30)]) == [
        "Passenger, main track, MP 5.0: 79 MPH is now 30 MPH."
    ]


def test_an_unread_speed_is_not_a_change():
    assert changes("speeds", [speed(0, 5, 60)], [speed(0, 5, None)]) == ()


def test_a_speed_that_now_binds_only_the_head_end_is_reported():
    (change,) = changes("speeds", [speed(0, 5, 20)], [speed(0, 5, 20, head_end_only=True)])
    assert (change.field, change.old, change.new) == ("head_end_only", "false", "true")
    assert change.sentence == "Passenger, main track, MP 0.0 to MP 5.0: now for the head end only."


def test_a_speed_under_a_lower_one_for_some_trains_is_still_compared():
    heavy = speed(0, 5, 45, "freight", condition="over 100 tons a brake")
    assert sentences("speeds", [heavy, speed(0, 5, 60, "freight")], [heavy, speed(0, 5, 55, "freight")]) == [
        "Freight, main track, MP 0.0 to MP 5.0: 60 MPH is now 55 MPH."
    ]


def test_other_speeds_are_known_by_their_label():
    old = [Speed(kind="other", label="Turnout to Ada Yard", mph=15), Speed(kind="other", label="Wye", mph=5)]
    (change,) = changes("speeds", old, [old[1], replace(old[0], mph=10)])
    assert change.subject == "Turnout to Ada Yard"
    assert change.sentence == "Turnout to Ada Yard, all trains: 15 MPH is now 10 MPH."


def test_a_main_speed_with_an_unplaced_limit_is_compared_by_its_label():
    old = speed(None, 4, 30, from_name="Bly Bridge", label="Bly Bridge and MP 4")
    (change,) = changes("speeds", [old], [replace(old, mph=20)])
    assert (change.subject, change.old, change.new) == ("Bly Bridge and MP 4", "30", "20")


def test_a_type_of_train_has_its_own_speeds_also_above_those_of_its_class():
    old, new = (
        [speed(0, 5, 50, "freight"), speed(0, 5, mph, "freight", train_type="Intermodal")] for mph in (70, 60)
    )
    (change,) = changes("speeds", old, new)
    assert change.sentence == "Freight, Intermodal, main track, MP 0.0 to MP 5.0: 70 MPH is now 60 MPH."
    assert change.train_type == "Intermodal"


def test_a_new_type_is_compared_with_its_class_and_its_spelling_is_no_change():
    line = [speed(0, 5, 50, "freight")]
    heavy, capitals = (
        [*line, speed(0, 5, 40, "freight", train_type=name)] for name in ("Key train", "KEY TRAIN")
    )
    assert sentences("speeds", line, heavy) == [
        "Freight, Key train, main track, MP 0.0 to MP 5.0: 50 MPH is now 40 MPH."
    ]
    assert changes("speeds", heavy, capitals) == ()


def test_an_exception_above_the_blanket_speed_is_compared():
    blanket = speed(0, 9, 10, track="all", precedence="blanket")
    old, new = ([blanket, speed(2, 3, mph, track="1", precedence="exception")] for mph in (25, 20))
    assert sentences("speeds", old, new) == ["Passenger, track 1, MP 2.0 to MP 3.0: 25 MPH is now 20 MPH."]


def test_a_word_that_is_in_both_label_and_condition_is_one_change():
    old, new = (
        Speed(
            kind="other",
            mph=15,
            label=f"Ada, through turnout to {end}",
            condition=f"turnout to {end}; loaded",
        )
        for end in ("wye", "yard")
    )
    assert [change.field for change in changes("speeds", [old], [new])] == ["label"]
