"""`milepost export`."""

from argparse import Namespace
from pathlib import Path

from milepost.commands.common import OUT, beside, for_each_book, status_of, title_of
from milepost.publish.exports import export
from milepost.publish.files import require_writable, write_files, writing
from milepost.schemas.book import Edition
from milepost.schemas.errors import OutputError
from milepost.terminal import counted, say


def run(args: Namespace) -> int:
    require_writable(args.out or OUT)
    written: dict[Path, str] = {}

    def write(edition: Edition, several: bool) -> int:
        folder = args.out if args.out and not several else beside(edition, "export", args.out or OUT)
        source = edition.identity.source_name
        if folder in written:
            raise OutputError(
                f"{source}: {folder} is taken by {written[folder]}; export it alone, with --out"
            )
        with writing(folder):
            files = export(edition, args.format)
        write_files(folder, files)
        written[folder] = source
        what = folder / next(iter(files)) if len(files) == 1 else f"{counted(len(files), 'file')} in {folder}"
        say(f"{title_of(edition)}: wrote {what}")
        return status_of(edition)

    return for_each_book(args, write)
