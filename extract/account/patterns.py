"""What speeds and stations look like, and the words that show a figure to be something else."""

import re
from functools import lru_cache

_PLAIN = re.IGNORECASE | re.ASCII
"""For English words and figures, which are found several times as fast so."""


def _words(*phrases: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(phrases)})(?![a-z])", _PLAIN)


_UNIT = r"(?:m\.? ?p\.? ?h\b|miles? (?:per|an) hour|(?:km|mi) ?/ ?h|kph\b)"
_POST_WORD = r"(?:\bM\.? ?P\.?|\bMile ?(?:post|age)?s?)"
_POST = (
    rf"(?:{_POST_WORD} ?(?:[A-Z0]{{1,4}} ?)?\d{{1,4}}(?:\.\d+)?|(?<![\d.$])\d{{1,4}}\.\d{{1,3}}(?![.\d]?\d))"
)
_MARK = r"(?:[^\w\s.,$%'\"/:()-]{1,3}|\(\w{1,3}\)|[A-Z]{1,3}\b)"
_FIGURES = rf"{_MARK}? ?\d{{1,3}} ?{_MARK}?(?: ?[/–-] ?{_MARK}?\d{{1,3}}{_MARK}?){{0,3}}\.?"
_JOINER = r"(?: (?:and|to|thru|through|&) | ?[-–—] ?)"

DIGIT = re.compile(r"\d")
LEADERS = re.compile(r"\t|(?:\. ?){3,}|…+")
ENDS_ITEM = re.compile(r"(?:\d\W{0,2}|\.|\d m\.?p\.?h\W?)$", re.IGNORECASE)
MAY_MATTER = re.compile(r"\d(?:\.\d|\W{0,4}$)|m\.? ?p\.? ?h|[rn] hour|km|kph|mi/h", _PLAIN)
VERB = _words("must", "shall", "will", "may", "is", "are", "do not", "not exceed", "appl(?:y|ies)")
WITH_UNIT = re.compile(rf"(?<![\d.,])((?:\d{{1,3}} ?[/-] ?){{0,3}}\d{{1,3}})\)?[ -]?{_UNIT}", _PLAIN)
SPELLED = re.compile(rf"\b(?:\w+ty(?:[ -][a-z]+)?|\w+teen|ten|twelve|five|six|eight) {_UNIT}", _PLAIN)
FIGURES = re.compile(rf"{_FIGURES}(?: {_FIGURES}){{0,7}}")
ENDS_IN_FIGURES = re.compile(
    r"(?<![A-Z]{2})(?<!No\.)(?<!Main|rack|Mile|Rule|Item|Page|Part)(?<!Section|Chapter)"
    r"((?: [*+#]?\d\d{1,2}(?:[/-]\d\d)?[*+#]?| 5){1,8})$"
)
BEFORE_LIMITS = re.compile(rf"(\d[059]) (?:\w+ )?{_POST}{_JOINER}{_POST}[^.]*$", re.IGNORECASE)
NUMBER = re.compile(r"(?<![(\d])\d{1,3}")
VALUE = re.compile(
    rf"^(?:{_MARK}? ?(?:\d\d|5)[\d\W]*{_MARK}?$|\d+ ?{_UNIT}|.{{0,8}}\d\.\d)|{_POST_WORD} ?\d", re.I
)
POST = re.compile(_POST, re.IGNORECASE)
LABELLED_POST = re.compile(rf"{_POST_WORD} ?(?:[A-Z0]{{1,4}} ?)?\d", re.IGNORECASE)
POST_NUMBER = re.compile(r"\d+(?:\.\d+)?$")
STRETCH = re.compile(rf"({_POST})[A-Z]{{0,3}}{_JOINER}(?:[A-Z0]{{1,4}} )?({_POST})", _PLAIN)
OPEN_STRETCH = re.compile(rf"{_POST} (?:to|and|thru|through)(?: {_POST_WORD})?(?: [A-Z]{{1,4}})?$")
TWO_ENDS = re.compile(
    rf"{_POST}(?: ?/ ?|[^\d]{{0,30}}\b(?:to|until|till|far as|resum\w+|end\w*)\b[^\d]{{0,20}}){_POST}", _PLAIN
)
DANGLING = re.compile(r"\b(?:between|from)$", re.IGNORECASE)
NAMED_STRETCH = re.compile(r"(?:[A-Z][\w.']+|\d\.\d+|CP \d+),? (?:and|to|&) (?:[A-Z][\w.']|\d+\.\d)")

SPEED = _words("speeds?", "mph", r"m\.p\.h", "miles (?:per|an) hour", "slow orders?", "pso")
MEASURED = _words("measured", "indicators?", "speedometers?", "test\\w*", "check\\w*")
YARD_LIMITS = _words("(?:yard|restricted) limits")
NOT_ALWAYS = _words("temperatures?", "degrees", "weather", "winds?", "heat", "handling", "key trains?")
NOT_MAIN = _words(r"\(?(?:not|other than) (?:a )?main(?: tracks?| line)?[),:]")
METRIC = _words("km ?/? ?h", "kph", "kilomet(?:re|er)s?", "km")
CLASSES = {
    "passenger": _words("passenger", "psgr?", "pgr", "^P$", r"(?<=speed )P$"),
    "freight": _words("freight", "frg?t", "fgt", "intermodal", "^F$", r"(?<=speed )F$"),
}
DIRECTION = re.compile(
    r"(?<!bound & )(?<!crease )(?<!creases )"
    r"\b(east|west|north|south)(?:ward|bound)\b(?!(?: \S+ \w+bound)? (?:main|track))"
    r"|\b(?-i:([EWNS])(?:WD|B))\b",
    re.I,
)
TRACK = re.compile(
    r"\b(?:main|tracks?|trk|mt)\.? ?(?:nos?\.? ?)?(\d)\b(?!\.\d| ?m\.?p\.?h)"
    r"|\bno\. ?(\d) (?:main|track|trk)",
    re.I,
)
SIGNPOST = re.compile(r"[↓↑▼▲]|\bread (?:up|down)", re.IGNORECASE)
BY_OTHER_WORDS = _words("inbound", "outbound", "(?:in|de)creasing mile\\w*", "ascending", "descending")
REFERS_BACK = re.compile(
    r"\bthere\b(?! is| are)|\b(?:these|those|such) limits\b|\b(?:this|that) (?:area|stretch|section)",
    re.IGNORECASE,
)
AFTER_LIMITS = re.compile(
    r"(?<![\d.,])(?<!Main )(?<!Track )\b(\d[059])(?=\W{0,2}(?:$|, | (?:for )?(?:Pass|Psgr|Fr)))",
    re.IGNORECASE,
)
# A figure that leans on the unit of another: `50 MPH, freight trains 40.`
WITHOUT_UNIT = re.compile(
    r"\b(?:(?:passenger|freight)(?: trains?)?|reduced? to|exceed) (\d[059])"
    r"(?=[.,;)]? ?$|[,;)]| over| at| and)"
    r"|\b(\d[059]|[a-z]+ty)(?: for (?:passenger|freight)"
    r"|(?<!MP \d\d)(?<!\.\d\d) and \d[059] MPH,? respectively)",
    re.IGNORECASE,
)
EXTENT = re.compile(
    r"\b(?:for|within) [\w,.-]+ (?:miles?|feet|ft)\b|\b(?:each|either) side of|\b(?:returns?|back) to \d",
    re.IGNORECASE,
)
EXCEPTED_LIMITS = re.compile(r"m\.?p\.?h\.?,? except (?:between|from) (?!.*\d ?m\.?p\.?h)", re.IGNORECASE)
POLES = re.compile(r"\bpoles? \d|\d poles?\b", re.IGNORECASE)
END = _words("from|to|between|and|begin\\w*|end\\w*")
ALL_TRAINS = re.compile(r"\ball trains\b(?! (?:of|with|handling))", re.IGNORECASE)
NEGATION = _words("not", "non", "except", "ex(?:cep|emp)ted", "other than", r"exclud\w+")
SPEED_HEADING = re.compile(
    r"(?:(?:passenger|psgr?|freight|frt|mph|speeds?|trains?|\w+ward|main \d|track \d|[PF])\W*){1,4}",
    re.IGNORECASE,
)
OTHER_COLUMN = _words(
    "mp|mile ?posts?|mile(?:age)?$|distance|notes?|rules?|page|item|section|chapter",
    "channel|tone|sta(?:tion)?s?|cp",
    r"sidings? (?:length|capacity|feet)|capacity|segment|min|sec|code|no\.?$|number|percent",
)
# All that a statement of the line's own speed needs: `Maximum speed for freight trains is 40 MPH.`
FRAME = _words(
    r"max(?:imum)?|authori[sz]ed|permi\w+|allow\w+|speeds?|limit(?:s|ed)?|restricted to|held|is|are|be",
    "must|shall|will|may|do|no|not|exceed|run|at|of|on|for|to|the|this|all|both|any|and|entire|whole|main",
    "tracks?|trains?|movements|passenger|psgr|freight|frt|mph|miles (?:per|an) hour|sub(?:division)?s?",
    r"districts?|lines?|branch|rail(?:road|way)",
    r"unless otherwise \w+|unless [^,]*,|except(?: as \w+(?: below)?)?",
)
# These say where on a main track a speed is, or when it ends. They set nothing aside.
_NO_REASON = re.compile(
    r"\b(?:until|when) (?:\w+ ){0,4}(?:occupied|occupies)|\b(?:including|except|unless)\b[^.;]*|head[ -]end"
    r"|\b(?:when|while) (?:passing|moving|running|crossing|travel\w+) (?=through|over|between|on|in)"
    r"|(?-i:(?:Cold|Wind|Heat|Fog|Snow|Water|Signal) (?!Weather|Restr|Speed)[A-Z][a-z]+)"
    r"|\b(?:(?:account|because|due to)(?![^,;]{0,30}(?:heat|weather|temperature|wind))"
    r"|even (?:if|when|though)|regardless|(?<=, )where|loaded (?:or|and) empty|approaching the"
    r"|and (?:must|shall|should|sound|ring|report|watch|look)(?! not)"
    r"|along(?:side)?|adjacent to|next to|beside|past|opposite|between (?:the )?siding switches)\b[^,.;]*"
    r"|^no (?:train|engine|movement)[^.;]*(?:than|over|above) \d+ ?mph"
    r"|\bafter (?:leaving|passing)|\bcars (?:and|or) engines"
    r"|\bmain tracks, [^.;]{0,40} and \w+"
    r"|\b(?:when|while) [\w ]{0,20}(?:train|end) is (?:on|over|in)\b|\b(?:snow|water|wind|fog) (?:shed"
    r"|area|fence)"
    r"|\b(?:when|while) (?:(?:\w+ing|in|on)(?= the )|operating(?= between| from))|trains, engines,? \w+ cars"
    r"|main(?: tracks?| lines?)? (?:and|or|&) (?:\w+ )?\w+|yard limits?|speed table|\bwhere no\b|tunnel",
    _PLAIN,
)
_STRAIGHT = re.compile(r"[^,;]{0,40},? straight \w+", re.IGNORECASE)
NOT_A_SPEED = _words(
    "tons?|tonnage|tpob|ratings?|brakes?|dynamic|grades?|channels?|radio|feet|axles?|weights?|rules?",
    "pages?|minutes|degrees|cars|percent|recall|detectors?|lbs?|pounds",
    "running times?|headways?|fares?|cents|retainers|gangs?|desks?|block no",
)
COUNTED = _words("minutes", "running times?", "degrees", "percent")
OTHER_TABLE = _words(
    "running times?", "radio", "channels?", "tonnage", "tons", "ratings?", "grades?", "telephones?"
)
TIME_PER_MILE = _words("min(?:utes)?", "sec(?:onds)?", "time per mile")
OTHER_TRACK = _words(
    "sidings?|[cs]?sdgs?|turn ?outs?|cross-? ?overs?|x-?overs?|diverging|switch(?:es)?|yards?|wyes?",
    r"leads?|spurs?|loops?|industr\w+|connect\w+|auxiliary|shops?|non-main|other than main",
    "off (?:the )?main|(?:other|house|storage|servicing|team|station|layover|running) tracks?|facility",
    "(?:passing|elevator|interchange|pocket|set ?out|balloon|tail|stub|rip) tracks?|run-? ?arounds?",
    r"speeds?\W{1,3}other|other (?:maximum )?speeds?|buildings?|scales?|frogs?|turntables?",
    "(?:highway|roadway|street|vehicle|motorist) speeds?",
    r"(?-i:CN|CP|NS|UP|CSX|BNSF) (?:\S+ ){0,3}main tracks?",
)
# These say so only of a line that has no limits.
VAGUELY_OTHER = _words(
    r"(?:additional|misc\w*).? speeds?\b(?! restr)",
    "(?:restricted|reduced|slow|medium|limited) speed|or less",
)
NAMED_TRACK = re.compile(
    r"\b(?!main|all|both|single|on|the|no)[a-z]+ (?:tracks?|trks?|trackage)\b(?! [1-4]\b)", re.IGNORECASE
)
CIRCUMSTANCE = _words(
    "when(?:ever)?|if|while|until|during|after|temperatures?|weather|heat|cold|winds?|water|fog|snow",
    r"handling|carrying|containing|consisting|equipped|shov\w+",
    r"(?:trains?|operating) (?:with|without|over|exceeding|longer|heavier|weighing|of more than)",
    r"loaded|empty|key trains?|hazard\w+|tob",
    "hauling|dimensional|reverse movements|wreckers|derricks|spreaders|plows|rolling stock|motive power",
    "(?:unit|coal|grain|ore|oil|work) trains?|equipment|engines?|locomotives?|cars?|cranes?|vehicles?",
    "hi-?rail|backing|current of traffic|signals?|territory|whistle|timed|circuits?|temporary|minimum",
    "(?:is|are|been) (?:removed|cancell?ed|lifted|annulled)|no longer|highway traffic",
    r"at least|(?<!not )(?:over|under|above|below|than) \d+ ?mph|or more|at speeds|example|tpob",
)
STATION = _words("stations?", "subdivision", "stns?", "control points?")
MILEPOST = _words("mp", r"m\.p", "mile ?posts?", "mileage", "miles?")
NAME = re.compile(r"[A-Z][A-Za-z]{2}|CP ?\d")
OTHER_LIST = _words(
    r"crossings?|detectors?|switch(?:es)?|derails?|signals?|industr\w+|tracks|spurs?|clearances?|bridges?",
    "tunnels?|radio|grades?|rules?|contents|index|prices?",
    "(?:additional|other|commercial) (?:stations|locations)|not shown|speeds?|limits|zones?|structures?",
    "telephones?|platforms?|curves?|measured|equations?|tonnage|sidings",
)


@lru_cache(maxsize=1 << 10)
def reasons_in(text: str) -> str:
    """The text without the words that set nothing aside."""
    return _NO_REASON.sub(" ", _STRAIGHT.sub(" ", text) if "straight" in text.lower() else text)
