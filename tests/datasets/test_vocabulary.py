import pytest

from milepost.extract.vocabulary import load_vocabulary
from milepost.schemas.errors import InputError
from tests.datasets.books import STATIONS, columns, findings, read

PAGE = "Entre | Pasajeros | Carga\nMP 0.0 to MP 12.4 | 70 | 50\nMP 12.4 to MP 30.0 | 60 | 40"
TAUGHT = '[classes]\npassenger = ["Pasajeros"]\nfreight = ["Carga"]\n# Querétaro\n'


def test_a_station_page_needs_no_known_heading():
    book = read("1. LIGNE", "Gare | Point milliaire\nAda | 0.0\nBly | 12.4\nCôte | 30.0")
    assert columns(book.stations, "name mp") == [("Ada", 0.0), ("Bly", 12.4), ("Côte", 30.0)]


def test_a_table_with_unknown_headings_is_named_in_a_finding_and_kept():
    book = read(STATIONS, "1. VITESSES", PAGE)
    assert findings(book) == [("unknown-table", "Entre | Pasajeros | Carga")]
    assert (book.speeds, book.tables[-1].text) == ((), "40")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_vocabulary_file_teaches_them_however_it_is_saved(tmp_path, encoding, line_end):
    path = tmp_path / "road.toml"
    path.write_bytes(TAUGHT.replace("\n", line_end).encode(encoding))
    book = read(STATIONS, "1. VITESSES", PAGE, vocabulary=load_vocabulary(path))
    assert columns(book.speeds[:2], "train_class mph") == [("passenger", 70), ("freight", 50)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[colums]\nstation = ["Gare"]', "did you mean `columns`"),
        ('[columns]\nstaton = ["Gare"]', "did you mean `station`"),
        ("[columns]\nstation = [Gare]", "line 2"),
        ("[columns]\nstation = 3", "`station` in .columns. must be a list"),
    ],
)
def test_a_typo_is_named(tmp_path, text, message):
    path = tmp_path / "road.toml"
    path.write_text(text)
    with pytest.raises(InputError, match=f"road.toml.*{message}"):
        load_vocabulary(path)
