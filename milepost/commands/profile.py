"""`milepost profile`."""

from argparse import Namespace

from milepost.commands.common import open_edition, settings_of, status_of
from milepost.lookup.run import Run, plan_run
from milepost.lookup.train import Train
from milepost.normalize.mileposts import Milepost
from milepost.publish.files import require_writable, write_files
from milepost.publish.run import altrios_network, run_csv
from milepost.schemas.run import Piece
from milepost.terminal import complain, say

_FILE_NAMES = {"csv": "profile.csv", "altrios": "network.json"}


def run(args: Namespace) -> int:
    file = args.out / _FILE_NAMES[args.format] if args.out and args.out.is_dir() else args.out
    if file:
        require_writable(file.parent)
    edition = open_edition(args.path, settings_of(args))
    train = Train(args.train_class, args.regime, args.track, args.direction, args.train_type)
    planned = plan_run(edition, train, args.subdivision, args.start, args.end)
    if planned.unsure_of_order:
        complain("the run is in the order of the station page; --from and --to turn it round")
    pieces = _pieces(planned)
    if args.format == "csv":
        content = run_csv(pieces)
    elif _is_whole(pieces) and _is_whole(back := _pieces(planned.back(), "on the way back, ")):
        content = altrios_network(pieces, back)
        complain("a timetable has no grades or curves, so the network is flat and straight")
    else:
        complain(
            "no network is written, since ALTRIOS needs every speed; correct the book or shorten the run"
        )
        return 1
    if file:
        write_files(file.parent, {file.name: content})
        say(f"Wrote {file}")
    else:
        say(*content.decode().splitlines())
    return max(status_of(edition), not _is_whole(pieces))


def _is_whole(pieces: list[Piece]) -> bool:
    return all(piece.mph for piece in pieces)


def _pieces(planned: Run, which_way: str = "") -> list[Piece]:
    """Names each place that has no speed."""
    pieces = planned.pieces()
    for piece, doubt in pieces:
        posts = (Milepost(mp, piece.mp_series) for mp in (piece.from_mp, piece.to_mp) if mp is not None)
        if doubt:
            complain(f"{which_way}{' to '.join(map(str, dict.fromkeys(posts)))}: {doubt}")
    return [piece for piece, _ in pieces]
