"""What lies in layers that are switched off."""

import math
from typing import Any

import numpy as np
import pypdfium2.raw as raw

from milepost.extract.pdf.calls import Array
from milepost.extract.pdf.file import Pdf
from milepost.extract.pdf.objects import Objects

_PIXELS = 100_000


def in_hidden_layers(objects: Objects) -> Array:
    """Which objects lie in a form, or in marked optional content, of which nothing is painted.

    PDFium does not tell whether a layer is on, but it draws only those that are. So each is drawn alone.
    """
    hidden = np.zeros(len(objects.kinds), bool)
    # Pictures are dear to draw, and are only ever read as they are drawn.
    layered = (objects.holders > 0) | (objects.layers > 0)
    doubtful = np.flatnonzero(layered & (objects.kinds != raw.FPDF_PAGEOBJ_IMAGE))
    if not len(doubtful):
        return hidden
    keys = objects.holders[doubtful] * (objects.layers.max() + 1) + objects.layers[doubtful]
    ranked = np.argsort(keys, kind="stable")
    page, scale = np.array([0, 0, *objects.size]), math.sqrt(_PIXELS / math.prod(objects.size))
    with objects.without(np.arange(len(hidden))):
        for group in np.split(doubtful[ranked], np.flatnonzero(np.diff(keys[ranked])) + 1):
            hidden[group] = not any(objects.drawn(some, page, scale).any() for some in (group[:1], group[1:]))
    return hidden


def annotations_in_hidden_layers(document: Pdf, index: int) -> set[int]:
    """Their places among the annotations of the page of this index. PDFium draws these all the same."""
    from pdfminer.pdfpage import PDFPage
    from pdfminer.pdftypes import dict_value, list_value

    with document.path.open("rb") as file:
        page = next(PDFPage.get_pages(file, [index], password=document.password or ""))
        settings = dict_value(dict_value(page.doc.catalog.get("OCProperties", {})).get("D", {}))
        layers = (dict_value(annotation).get("OC") for annotation in list_value(page.annots))
        return {place for place, layer in enumerate(layers) if layer and not _is_on(layer, settings)}


def _is_on(layer: Any, settings: dict[str, Any]) -> bool:
    """`layer` refers to a layer, or to a condition on several."""
    from pdfminer.pdftypes import dict_value, list_value, resolve1

    def name(entries: dict[str, Any], key: str) -> str | None:
        return getattr(resolve1(entries.get(key)), "name", None)

    def is_among(key: str) -> bool:
        return layer.objid in (other.objid for other in list_value(settings.get(key, [])))

    entries = dict_value(layer)
    if name(entries, "Type") != "OCMD":
        return not is_among("OFF") and (is_among("ON") or name(settings, "BaseState") != "OFF")
    members = resolve1(entries.get("OCGs", []))
    on = [_is_on(one, settings) for one in (members if isinstance(members, list) else [entries["OCGs"]])]
    policies = {"AllOn": all(on), "AnyOff": not all(on), "AllOff": not any(on)}
    return not on or policies.get(name(entries, "P") or "", any(on))
