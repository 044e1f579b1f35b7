"""A railroad drawn by lot, and the speed in force on it. Nothing here knows how a book prints it."""

from dataclasses import dataclass
from itertools import pairwise, product

FIRSTS = [
    "Alder",
    "Birch",
    "Cinder",
    "Dover",
    "Elk",
    "Fallow",
    "Garnet",
    "Heron",
    "Iron",
    "Juniper",
    "Kestrel",
]
LASTS = ["ton", "ford", " Falls", " Gap", "dale", " Jct.", "wood", " Yard", " Hill"]
LINES = ["Tamarack", "Silver Creek", "Marsh", "Ridgeway", "Osage", "Lake Shore"]
TRAINS = [
    [("all", None)],
    [("passenger", None), ("freight", None)],
    [("passenger", None), ("freight", None)],
    [("passenger", None), ("freight", "Intermodal"), ("freight", None)],
    [("passenger", None), ("freight", "Under 100 TOB"), ("freight", "Over 100 TOB")],
    [("passenger", "Talgo"), ("passenger", None), ("freight", None)],
]


@dataclass(frozen=True)
class Limit:
    """A stretch with a speed for each kind of train. One without a track or a direction binds each."""

    start: float
    end: float
    speeds: tuple[int, ...]
    track: str | None = None
    direction: str | None = None
    head_end: bool = False
    restricts: bool = False


@dataclass(frozen=True)
class Line:
    name: str
    series: str
    stations: tuple[tuple[str, float], ...]
    limits: tuple[Limit, ...]
    """Each maximum speed, then its restrictions."""
    tracks: tuple[str | None, ...]


@dataclass(frozen=True)
class Railroad:
    trains: tuple[tuple[str, str | None], ...]
    """Class and type, fastest first."""
    directions: tuple[str, str]
    lines: tuple[Line, ...]


def draw_railroad(lot):
    trains = tuple(lot.choice(TRAINS))
    directions = lot.choice([("east", "west"), ("north", "south")])
    names = iter(lot.sample([first + last for first in FIRSTS for last in LASTS], 40))
    lines = tuple(
        _line(lot, name, names, len(trains), directions) for name in lot.sample(LINES, lot.randint(1, 3))
    )
    return Railroad(trains, directions, lines)


def _line(lot, name, names, kinds, directions):
    posts = [lot.choice([0.0, round(lot.uniform(1, 300), 1)])]
    for _ in range(lot.randint(4, 11)):
        posts.append(round(posts[-1] + lot.uniform(4, 9), 1))
    tracks = lot.choice([(None,), (None,), ("1", "2")])
    zones = [posts[0], *sorted(lot.sample(posts[1:-1], lot.randint(0, 2))), posts[-1]]
    limits = []
    for track, (start, end) in product(tracks, pairwise(zones)):
        top = _speeds(lot, lot.choice([60, 70, 75]), kinds)
        limits.append(Limit(start, end, top, track))
        at = start
        while (at := round(at + lot.uniform(0.6, 4), 1)) < end - 2.5:
            until = round(at + lot.uniform(0.3, 2), 1)
            speeds = tuple(map(min, top, _speeds(lot, lot.choice([35, 40, 45, 50]), kinds)))
            direction = lot.choice(directions) if lot.random() < 0.2 else None
            limits.append(Limit(at, until, speeds, track, direction, lot.random() < 0.1, restricts=True))
            at = until
    series = lot.choice(["", "", "H", "CV", "KDA"])
    return Line(name, series, tuple((next(names), post) for post in posts), tuple(limits), tracks)


def _speeds(lot, fastest, kinds):
    speeds = [fastest]
    while len(speeds) < kinds:
        speeds.append(speeds[-1] - lot.choice([0, 5, 10]))
    return tuple(speeds)


def questions(railroad):
    """The arguments of `speed_at` for each train at the middle of each piece of line, and the answer."""
    for line in railroad.lines:
        posts = sorted({post for limit in line.limits for post in (limit.start, limit.end)})
        ways = product(pairwise(posts), enumerate(railroad.trains), line.tracks, railroad.directions)
        for (low, high), (kind, (train_class, train_type)), track, direction in ways:
            here = [limit for limit in line.limits if limit.start <= low and high <= limit.end]
            binding = [
                one for one in here if one.track in (None, track) and one.direction in (None, direction)
            ]
            named = any(limit.direction for limit in here)
            if named or direction == railroad.directions[0]:
                asked = {
                    "place": f"MP {line.series} {(low + high) / 2:.2f}",
                    "train_class": "freight" if train_class == "all" else train_class,
                    "train_type": train_type,
                    "track": track,
                    "direction": direction if named else None,
                    "subdivision": line.name,
                }
                yield asked, min(limit.speeds[kind] for limit in binding)
