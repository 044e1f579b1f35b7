"""RapidOCR's recognition model: a strip of print in, characters with their places and odds out.

The model is run directly, because RapidOCR's own wrapper gives one mean score for a whole line,
in which a doubtful figure is lost.
"""

import string
import unicodedata
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import cv2
import numpy as np
import onnxruntime
from numpy.typing import NDArray

from milepost.extract.scan.pixels import Pixels

UNREAD = "\N{REPLACEMENT CHARACTER}"
STRIP_HEIGHT = 48
FRAME_WIDTH = 8
ALPHABET = (
    "",
    " ",
    UNREAD,
    *string.ascii_letters + string.digits + string.punctuation,
    *"àâçéèêëîïôùûñÉÈÀ–—•†‡§¶°©®½¼¾←↑→↓▲▼△▽◆◇■□●○★",
)
BLANK, SPACE = 0, 1
_MEMBERS = {member: index for index, member in enumerate(ALPHABET)}
LOOK_ALIKES = str.maketrans(
    "‘’′“”″−一―×✕✗∗⁎✱米井♯十·。、〇ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "'''\"\"\"--—XXX****##+..,OABEZHIKMNOPTYXo"
)
"""The model knows Chinese and Greek too, and takes a lone `#` for 井."""


class Character(NamedTuple):
    text: str
    first: int
    last: int
    """The frames in which it was seen."""


@dataclass(frozen=True)
class Reading:
    odds: NDArray[Any]
    """For each frame from left to right, the probability of each member of the alphabet."""
    frame_width: float
    """In the pixels of the strip as it was given."""

    def characters(self) -> list[Character]:
        """The likeliest characters, without spaces."""
        found = []
        for member, group in groupby(enumerate(self.odds.argmax(1).tolist()), key=lambda pair: pair[1]):
            frames = [frame for frame, _ in group]
            if member > SPACE:
                found.append(Character(ALPHABET[member], frames[0], frames[-1]))
        return found

    def x(self, character: Character) -> float:
        return (character.first + character.last + 1) / 2 * self.frame_width

    def space_between(self, left: Character, right: Character) -> float:
        return float(self.odds[left.last : right.first + 1, SPACE].max())

    def probability(self, text: str, first: int, stop: int) -> float:
        """That these frames spell the text and nothing else, whatever the spacing and letter case."""
        frames = self.odds[first:stop]
        states = np.empty((len(frames), 2 * len(text) + 1))
        states[:, ::2] = frames[:, : SPACE + 1].sum(1, keepdims=True)
        for index, character in enumerate(text):
            states[:, 2 * index + 1] = frames[:, _same_as(character)].sum(1)
        # The forward pass of connectionist temporal classification. A doubled letter needs a blank between.
        skips = np.zeros(states.shape[1])
        skips[3::2] = [a.lower() != b.lower() for a, b in pairwise(text)]
        paths = np.zeros(states.shape[1] + 2)
        paths[2] = 1
        for frame in states:
            paths[2:] = (paths[2:] + paths[1:-1] + paths[:-2] * skips) * frame
        return min(float(paths[-2:].sum()), 1.0)


def recognise(darkness: Pixels, stretch: float = 1) -> Reading:
    """Read one line of print that fills the strip's height but for a margin."""
    height, width = darkness.shape
    frames = max(round(width * stretch * STRIP_HEIGHT / height / FRAME_WIDTH), 2)
    method = cv2.INTER_AREA if height > 1.2 * STRIP_HEIGHT else cv2.INTER_LINEAR
    strip = cv2.resize(darkness, (frames * FRAME_WIDTH, STRIP_HEIGHT), interpolation=method)
    planes = np.repeat((1 - strip.astype(np.float32) / 127.5)[None, None], 3, axis=1)
    session, order, starts = _model()
    odds = session.run(None, {session.get_inputs()[0].name: planes})[0][0]
    return Reading(np.add.reduceat(odds.take(order, axis=1), starts, axis=1), width / len(odds))


@cache
def _same_as(character: str) -> list[int]:
    kin = set("-–—" if character in "-–—" else character.lower() + character.upper())
    return [index for index, member in enumerate(ALPHABET) if member in kin]


@cache
def _model() -> tuple[Any, NDArray[Any], NDArray[Any]]:
    """The model, its outputs in the order of our alphabet, and where each member's outputs start."""
    models = (files("rapidocr") / "models").iterdir()
    path = max(str(model) for model in models if "_rec" in model.name and model.name.endswith(".onnx"))
    options = onnxruntime.SessionOptions()
    # Pages are read side by side, one to a core.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 3
    session = onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    outputs = ["", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    members = np.array([_MEMBERS[_folded(output)] for output in outputs])
    order = np.argsort(members, kind="stable")
    return session, order, np.searchsorted(members[order], np.arange(len(ALPHABET)))


def _folded(output: str) -> str:
    """The member of our alphabet that one of the model's 18,000 characters looks like."""
    output = output.translate(LOOK_ALIKES)
    if output in _MEMBERS:
        return output
    plain = "".join(part for part in unicodedata.normalize("NFKD", output) if not unicodedata.combining(part))
    return "." if plain == "..." else plain if plain.strip() and plain in _MEMBERS else UNREAD
