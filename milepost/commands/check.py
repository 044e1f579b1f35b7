"""`milepost check`."""

from argparse import Namespace
from collections import Counter
from functools import partial
from typing import get_args

from milepost.commands.common import for_each_book, tally, title_of, where
from milepost.pipeline import with_bulletin_checked
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, Severity
from milepost.terminal import columns, say


def run(args: Namespace) -> int:
    return for_each_book(args, partial(_check, strict=args.strict))


def _check(edition: Edition, several: bool, strict: bool) -> int:
    edition = with_bulletin_checked(edition)
    counts = Counter[str](finding.severity for finding in edition.findings)
    say(f"{title_of(edition)} ({edition.identity.source_name}): {tally(counts)}")
    findings = sorted(edition.findings, key=_order)
    say(*columns([(where(f.page, f.line), f.severity, f.code, _wording(f)) for f in findings]))
    if several:
        say("")
    return 1 if counts["error"] or (strict and counts["warning"]) else 0


def _order(finding: Finding) -> tuple[int, int]:
    return get_args(Severity).index(finding.severity), finding.page or finding.line or 0


def _wording(finding: Finding) -> str:
    named = not finding.subject or finding.subject in finding.message
    return finding.message if named else f"{finding.subject}: {finding.message}"
