import tomllib
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from milepost import InputError
from milepost.corrections import file
from milepost.corrections.file import load_corrections
from milepost.corrections.values import as_toml
from tests.corrections.books import entry

WHERE, SET = "where = { from_mp = 12.4 }", "set = { mph = 40 }"
CLEAN = entry(WHERE, SET, "effective = 2026-03-21", reason="Côte")


def load(folder, content):
    (path := folder / "mend.toml").write_bytes(content.encode() if isinstance(content, str) else content)
    return [replace(each, origin="", text="") for each in load_corrections([path]).entries]


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace(" = ", "\xa0=\xa0"),
        "\ufeff" + CLEAN.replace("\n", "\r\n\r\n"),
        CLEAN.replace("correction", "Correction").replace("mph", "MPH").replace("speeds", "Speeds"),
        CLEAN.replace("[[correction]]", "[correction]"),
        CLEAN.replace("2026-03-21", '"3/21/2026"').replace("40", '"40"').replace("12.4", '"MP 12.4"'),
        CLEAN.replace("2026-03-21", "2026-03-21T00:01:00").replace("40", "40.0"),
        f"correction = {as_toml(tomllib.loads(CLEAN)['correction'])}",
    ],
)
def test_a_file_as_people_save_it_is_the_same_file(tmp_path, saved):
    (found,) = load(tmp_path, saved)
    assert [found] == load(tmp_path, CLEAN)
    assert (found.set, found.effective, found.reason) == ({"mph": 40}, date(2026, 3, 21), "Côte")


@pytest.mark.parametrize(
    ("mistake", "says"),
    [
        (entry(WHERE, "set = { mhp = 40 }"), "line 8: `set` has no key `mhp`; did you mean `mph`?"),
        (entry(WHERE, SET, "efective = 2026-03-01"), "did you mean `effective`?"),
        (entry(WHERE, SET, dataset="speed"), "did you mean `speeds`?"),
        (entry(WHERE, SET, dataset="speed_profile"), "is worked out"),
        (entry(WHERE, SET, reason=" "), "`reason` cannot be empty"),
        (entry(WHERE, "set = { mph = 40.5 }"), "must be a whole number above 0, not 40.5"),
        (entry(WHERE, "set = { mph = true }"), "whole number"),
        (entry(WHERE, "set = { mph = -5 }"), "whole number"),
        (entry(WHERE, "set = { to_mp = nan }"), "must be a number"),
        (entry(WHERE, 'set = { mph = "" }'), "cannot be empty"),
        (entry(WHERE, 'set = { track = "1 and 2" }'), "several tracks"),
        (entry(WHERE, 'set = { train_class = "goods" }'), "one of passenger, freight, all"),
        (entry(WHERE, 'set = { source_text = "x" }'), "cannot be set"),
        (entry(WHERE, SET, "remove = true"), "it has `set` and `remove`"),
        (entry(WHERE, "remove = false"), "it has none"),
        (entry(SET), "`set` needs a `where`"),
        (entry("where = {}", SET), "at least one key"),
        (entry(WHERE, "add = { mph = 40 }"), "`add` takes no `where`"),
        (entry("add = { from_mp = 1, mph = 40 }"), "needs `to_mp` or `to_name`"),
        (entry("add = { from_mp = 1, to_mp = 2 }"), "needs `mph`"),
        (entry("dismiss = true"), "needs `settles`"),
        (entry('settles = { code = "unread-speed" }', "dismiss = true"), "needs the finding's `source_text`"),
        (entry(WHERE, SET, 'until = "3/4/2026"'), "may be 2026-03-04 or 2026-04-03"),
        (entry(WHERE, SET, "effective = 2026-03-02", "until = 2026-03-01"), "`until` is before"),
        (entry(WHERE, "set = { mph = 4O }"), "line 11"),
        (entry(WHERE, "set = { label = “Curve” }"), "use straight quotes"),
        ("[[corrections]]", "start each with [[correction]]"),
        ("a = " + "[" * 5000, "not valid TOML"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_its_line_or_key(tmp_path, mistake, says):
    with pytest.raises(InputError) as refusal:
        load(tmp_path, f"{CLEAN}\n{mistake}")
    assert "mend.toml" in str(refusal.value)
    assert says in str(refusal.value)


def test_too_many_entries_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(file, "MOST_ENTRIES", 2)
    with pytest.raises(InputError, match="more than the 2 entries"):
        load(tmp_path, CLEAN * 3)


VALUES = st.recursive(
    st.sampled_from(["speeds", "", "x", 0, 40, 12.4, 10**30, True, date(2026, 3, 1)]) | st.text(max_size=3),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["mph", "from_mp", "track", "code", "source_text"]), inner)
    ),
    max_leaves=4,
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.dictionaries(st.sampled_from(file._KEYS), VALUES, max_size=2), st.sampled_from(["set", "reason"]))
def test_any_values_give_an_entry_or_a_message(tmp_path_factory, changes, without):
    (table,) = tomllib.loads(CLEAN)["correction"]
    table = {key: value for key, value in table.items() if key != without or "add" not in changes} | changes
    assert tomllib.loads(text := f"correction = [{as_toml(table)}]") == {"correction": [table]}
    try:
        assert len(load(tmp_path_factory.getbasetemp(), text)) == 1
    except InputError as error:
        assert "mend.toml" in str(error)
