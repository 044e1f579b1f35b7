"""Which dataset a table belongs to, by its headings and the shape of its values."""

from collections.abc import Sequence

from milepost.extract.datasets.header import Column, text_of
from milepost.extract.datasets.listing import Listing
from milepost.extract.titles import subdivision_title
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.mileposts import parse_milepost

_ONLY_ON_STATION_PAGES = ("method", "siding", "station_number", "passenger_station", "symbols", "distance")


def dataset_of(listing: Listing, topics: Sequence[str]) -> str | None:
    """The dataset of a table with headings. Speed tables are known by their values, not here."""
    has = listing.has
    placed = has("milepost") and not has("speed")
    headings = " ".join(column.heading for column in listing.header.columns).lower()
    brief = sum(bool(column.tiers) for column in listing.header.columns) <= 2 and listing.header.depth <= 2
    tests = {
        "clearances": has("train") and (has("clearance") or "clearances" in topics),
        "signals": has("signal_code") or (has("signal") and has("milepost", "direction")),
        "switches": has("electric_lock") or (has("switch") and not has("speed") and (placed or brief)),
        "crossings": has("dot_number") or (placed and has("crossing") and not has("method", "siding")),
        "detectors": placed
        and (has("detector") or "detector" in headings)
        and not has("station", "method", "siding"),
    }
    by_heading = next((dataset for dataset, holds in tests.items() if holds), None)
    by_topic = [topic for topic in topics if placed and topic in ("detectors", "crossings", "switches")]
    plain = not has(*_ONLY_ON_STATION_PAGES) or not has("station")
    return by_heading or (by_topic[0] if by_topic and plain else None)


def with_mileposts(listing: Listing) -> Listing:
    """A column headed `Location` or `Detectors` that holds nothing but mileposts is their column."""
    vague = (column for column in listing.header.columns if column.key in ("name", "limits", "detector"))
    posts = [] if listing.has("milepost") else [column for column in vague if mileposts_in(listing, column)]
    return listing.with_key(posts[0].index, "milepost") if len(posts) == 1 else listing


def as_station_page(listing: Listing, topics: Sequence[str], vocabulary: Vocabulary) -> Listing | None:
    """The table with its columns of names and mileposts settled, if it is a station page."""
    if dataset_of(listing, topics):
        return None
    if not listing.keys:
        titled = "stations" in topics or any(subdivision_title(t, vocabulary) for t in _titles(listing))
        return _without_headings(listing) if titled else None
    if not listing.has("milepost"):
        # `Miles from Detroit` are the mileposts of a page that has no others.
        counted = [c for c in listing.header.columns if c.key == "distance" and _in_order(listing, c)]
        listing = listing.with_key(counted[0].index, "milepost") if counted else listing
    names = _names(listing, topics, vocabulary)
    if names is None or not listing.has("milepost"):
        return None
    if "speeds" in topics and not listing.has(*_ONLY_ON_STATION_PAGES):
        return None
    return listing.with_key(names.index, "station")


def mileposts_in(listing: Listing, column: Column) -> list[float]:
    """The mileposts with decimals in a column, if they are most of what it holds."""
    texts = _texts(listing, column)
    found = [milepost.value for text in texts if "." in text and (milepost := parse_milepost(text))]
    return found if len(found) >= max(2, 0.7 * len(texts)) else []


def _in_order(listing: Listing, column: Column) -> bool:
    posts = mileposts_in(listing, column)
    return bool(posts) and posts in (sorted(posts), sorted(posts, reverse=True))


def _texts(listing: Listing, column: Column) -> list[str]:
    cells = dict.fromkeys(row[column.index] for row in listing.table.grid[listing.header.depth :])
    return [text_of(cell) for cell in cells if cell and cell.text]


def _wordy(listing: Listing, column: Column) -> int:
    return sum(
        sum(map(str.isalpha, text)) > 1 and not parse_milepost(text) for text in _texts(listing, column)
    )


def _titles(listing: Listing) -> list[str]:
    return [row.printed for row in listing.rows[:1] if row.lone]


def _names(listing: Listing, topics: Sequence[str], vocabulary: Vocabulary) -> Column | None:
    """The column headed as stations or by the subdivision's name; on a sure station page, the wordiest."""
    columns = listing.header.columns
    headed = [column for column in columns if column.key == "station"]
    if not headed and (listing.has(*_ONLY_ON_STATION_PAGES) or "stations" in topics):
        headed = [column for column in columns if column.key in ("name", "control_point")]
    headed = headed or [column for column in columns if subdivision_title(column.heading, vocabulary)]
    if not headed and listing.has(*_ONLY_ON_STATION_PAGES):
        headed = [column for column in columns if column.tiers and not column.key]
    # A heading over two columns stands over one alone in a transcript.
    beside = [c for c in columns if not c.tiers and any(abs(c.index - h.index) == 1 for h in headed)]
    best = max(headed, key=lambda column: _wordy(listing, column), default=None)
    other = max(beside, key=lambda column: _wordy(listing, column), default=None)
    if best and other and _wordy(listing, other) > 2 * _wordy(listing, best):
        return other
    return best if best and _wordy(listing, best) else None


def _without_headings(listing: Listing) -> Listing | None:
    """Names and mileposts alone."""
    filled = [column for column in listing.header.columns if _texts(listing, column)]
    posts = [column for column in filled if mileposts_in(listing, column)]
    if len(filled) != 2 or len(posts) != 1:
        return None
    (names,) = (column for column in filled if column not in posts)
    return listing.with_key(posts[0].index, "milepost").with_key(names.index, "station")
