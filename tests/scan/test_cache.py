import pytest

from milepost.extract import scan
from milepost.extract.scan import OcrMissingError, read_scan
from tests.scan.scanner import scanned, table, texts, typeset


@pytest.fixture(scope="module")
def sheet():
    return scanned(typeset(lambda canvas: table(canvas, [("Alder", "12.4", "60")])), angle=1)


def test_a_cached_page_comes_back_the_same_without_its_picture(sheet, tmp_path):
    pages = read_scan(sheet, 3, tmp_path)
    assert read_scan(None, 3, tmp_path) == pages


def test_a_damaged_entry_is_read_again(sheet, tmp_path):
    pages = read_scan(sheet, 3, tmp_path)
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(entry.read_bytes().replace(b'"60"', b'"80"'))
    assert read_scan(sheet, 3, tmp_path) == pages


def test_a_cache_that_cannot_be_written_does_not_lose_the_page(sheet, tmp_path):
    (tmp_path / "file").touch()
    (page,) = read_scan(sheet, 3, tmp_path / "file" / "cache")
    assert texts(page) == ["Alder", "12.4", "60"]


def test_without_the_engine_the_error_gives_the_install_command(sheet, monkeypatch):
    monkeypatch.setattr(scan, "find_spec", lambda name: None)
    with pytest.raises(OcrMissingError, match=r"pip install 'milepost\[ocr\]'"):
        read_scan(sheet, 1, None)
