"""The `tables` dataset: every cell, with the dataset that took its table."""

from collections.abc import Iterable, Iterator, Mapping

from milepost.extract.document import Table
from milepost.extract.outline.section import Section
from milepost.schemas.text import TableCell


def read_cells(sections: Iterable[Section], taken: Mapping[Table, str]) -> Iterator[TableCell]:
    tables = ((s, block) for s in sections for block in s.blocks if isinstance(block, Table))
    for table_id, (section, table) in enumerate(tables, 1):
        dataset = taken.get(table)
        for cell in table.cells:
            yield TableCell(
                table_id=table_id,
                row=cell.row,
                column=cell.column,
                row_span=cell.row_span,
                column_span=cell.column_span,
                text=cell.text,
                dataset=dataset,
                section=section.number or section.title,
                subdivision=table.subdivision,
                page=cell.place.page,
                bbox=cell.place.bbox,
                line=cell.place.line,
                source_text=" ".join(filter(None, (cell.struck, cell.text, cell.raised))),
                confidence=cell.confidence,
            )
