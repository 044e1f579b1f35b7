"""What the datasets leave behind besides their rows: lines taken, and findings."""

from dataclasses import dataclass, field

from milepost.extract.document import Line, Source
from milepost.normalize.mileposts import Milepost, parse_milepost
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding


@dataclass
class Log:
    lines: set[Line] = field(default_factory=set)
    """Lines that became rows, and so are no part of a rule's text."""
    findings: list[Finding] = field(default_factory=list)

    def report(
        self, code: str, message: str, dataset: str | None, source: Source, subject: str | None
    ) -> None:
        self.findings.append(finding(code, message, subject=subject, dataset=dataset, at=Printed(**source)))

    def unread(self, what: str, text: str, dataset: str, source: Source) -> None:
        """Owns up to a value that is printed but null."""
        message = f'"{text}" cannot be read as {what}, in the row "{source["source_text"]}".'
        self.report("unread-row", message, dataset, source, text)

    def milepost(self, text: str | None, dataset: str, source: Source) -> Milepost | None:
        """The milepost in a cell; None if it is empty or, with a finding, unreadable."""
        milepost = parse_milepost(text) if text else None
        if text and not milepost:
            self.unread("a milepost", text, dataset, source)
        return milepost
