"""A manner of printing a timetable, from independent choices."""

from types import SimpleNamespace

CHOICES = {
    "page": [(612, 792), (396, 612), (504, 720), (792, 612)],
    "font": [("Helvetica", "Helvetica-Bold"), ("Times-Roman", "Times-Bold")],
    "size": [7.5, 8, 9],
    "flow": ["one column", "two columns", "two columns under the stations"],
    "ruling": ["none", "none", "grid", "grid", "rows", "bands"],
    "padding": [0.5, 1.5, 3],
    "figures_set": ["CENTER", "LEFT", "RIGHT"],
    "widths": ["as needed", "spread", "of each part"],
    "ragged_leaders": [False, True],
    "repeats_headings": [False, True],
    "line_word": ["SUBDIVISION", "Subdivision", "DISTRICT", "Line", "Branch"],
    "line_named_in": ["title", "title", "running head", "column heading"],
    "speeds_together": [False, False, False, True],
    "station_heading": ["Stations", "STATION", "Location", "Name", "Point"],
    "post_heading": ["MP", "Mile Post", "Milepost", "Mile", "Distance from Origin"],
    "post_first": [False, True],
    "extra_rows": [False, True],
    "symbols": [False, True],
    "falling": [False, False, True],
    "series_after": [False, True],
    "post_word": ["MP ", "MP ", "Mile ", "M.P. ", ""],
    "joiner": [" to ", " and ", " - ", " – "],
    "names": ["never", "instead", "beside"],
    "form": ["table", "table", "table", "from-to", "leaders", "sentences"],
    "order": ["one list", "two lists", "exceptions"],
    "maximum_title": ["MAXIMUM SPEEDS", "Maximum Authorized Speed", "Speed Table", "Zone Speeds"],
    "restriction_title": ["PERMANENT SPEED RESTRICTIONS", "Slow Orders", "Speed—Permanent Restrictions"],
    "limits_heading": ["Between", "Limits", "Location", "Between/At", ""],
    "class_words": [("Passenger", "Freight"), ("Psgr", "Frt"), ("PSGR.", "FRT."), ("P", "F")],
    "classes_in": ["columns", "columns", "columns", "pairs", "legend", "blocks"],
    "slowest_first": [False, False, True],
    "unit": ["", "", " MPH"],
    "tracks_in": ["label", "column", "group"],
    "track_word": ["Main {}", "Track {}", "No. {} Track", "MT {}"],
    "direction_word": ["{Way}ward", "{W}WD", "{Way}bound only", "({way}ward trains)"],
    "direction_mark": [False, False, True],
    "head_end": ["HER", "+", "*", "head end only"],
    "distractors": [False, True, True],
}


def draw_manner(lot):
    return SimpleNamespace(**{name: lot.choice(options) for name, options in CHOICES.items()})
