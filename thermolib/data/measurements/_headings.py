"""What a column's heading says: the quantity, its unit, the component and the liquid."""

import re
import unicodedata
from dataclasses import dataclass

_TORR = 101325 / 760
_PSI = 6894.757293168

# Spellings of each unit, and the (factor, offset) that take it to SI.
_UNITS: dict[str, dict[str, tuple[float, float]]] = {
    "T": {
        "k kelvin": (1, 0),
        "c oc celsius centigrade": (1, 273.15),
        "f of fahrenheit": (5 / 9, 459.67 * 5 / 9),
        "r rankine": (5 / 9, 0),
    },
    "P": {
        "pa pascal nm2": (1, 0),
        "hpa mbar millibar": (100, 0),
        "kpa kilopascal": (1e3, 0),
        "mpa megapascal": (1e6, 0),
        "bar bara": (1e5, 0),
        "atm": (101325, 0),
        "torr": (_TORR, 0),
        "mmhg": (133.322387415, 0),
        "psi psia": (_PSI, 0),
    },
    "x": {"fraction": (1, 0), "% percent pct mol% wt% mass%": (0.01, 0), "ppm": (1e-6, 0)},
}
_BY_MASS = r"\b(wt|mass|weight|gew|w w|kg kg|g g)\b|\bw ?%|% ?w\b(?! w)"
_BY_MOLES = r"\b(mole?|molar)\b"

_LIQUIDS = {
    "II": r"''|lean in 1|phase (?:2|ii)|ii|l2|beta|β|bottom|lower|heavy|aq|aqueous|raffinate",
    "I": r"'|rich in 1|phase (?:1|i)|i|l1|alpha|α|top|upper|light|org|organic|extract",
}
_NOT_MEASURED = (
    r"\b(calc|calculated|model|fit|pred|err|error|sd|std|sigma|unc|uncertainty|dev|sat|feed"
    r"|overall|axis)\b|±|^t (s|sec|min|h|hr)$"
)
_STATE = re.compile(
    r"(?:(?:total|boiling|bubble|cloud|equilibrium|point) )*"
    r"(?:(?P<T>temperature|temperatura|temperatur|température|temp|tb|teq|t|θ)"
    r"|(?P<P>pressure|pression|presión|druck|press|p))(?![^\W\d])(?P<unit>.*)"
)
_SPELT_OUT = re.compile(
    r"(?![xyw]\d?\b)(?=.*(?:liquid|vapou?r))(.*?)\b((?:mole?|mass|weight) fraction)\b(.*)"
)
_FRACTION = re.compile(r"(?P<hundred>100 ?)?(?P<symbol>[xyw])(?P<rest>(?:i{1,2})?(?![a-z]).*)")


@dataclass
class Heading:
    """A column. ``symbol`` is T, P, x, y or w, or empty for one that is merely carried along."""

    text: str
    symbol: str = ""
    unit: str = ""
    component: str = ""
    liquid: str = ""

    @property
    def kind(self) -> str:
        return self.symbol if self.symbol in ("T", "P") else "x"

    @property
    def name(self) -> str:
        return f"{self.symbol}{self.component}_{self.liquid}".rstrip("_") or self.text


def conversion(kind: str, unit: str) -> tuple[float, float] | None:
    """The factor and offset from ``unit`` to SI, or None if it is not a unit of ``kind``."""
    # Dropping what is not ASCII takes the degree sign with it, however it was encoded.
    word = re.sub(r"^deg(?:rees?)?|abs$", "", re.sub(r"[^a-z0-9%]", "", _plain(unit)))
    return next((to_SI for names, to_SI in _UNITS[kind].items() if word in names.split()), None)


def basis(text: str) -> str:
    """The symbol that a heading's words call for: w by mass, x by moles, or else nothing."""
    words = _plain(text)
    return "w" if re.search(_BY_MASS, words) else "x" if re.search(_BY_MOLES, words) else ""


def liquid_in(label: str) -> tuple[str, str]:
    """The liquid, I or II, that a label names, if any, and the rest of the label."""
    label = _plain(label)
    for liquid, pattern in _LIQUIDS.items():
        rest, count = re.subn(rf"'+|(?<![a-z])(?:{pattern})(?![a-z])", " ", label, count=1)
        if count and ("'" not in label or ("''" in label) == (liquid == "II")):
            return liquid, rest
    return "", label


def parse(text: str) -> Heading:
    """Read one heading."""
    words = _plain(re.sub(r"^([xyw])(?=[A-Z])", r"\1 ", text))
    if spelt := _SPELT_OUT.fullmatch(words):
        rest = re.sub(r"\b(of|the|[xyw])\b", " ", f"{spelt[1]} {spelt[3]}")
        words = f"{'y' if re.search('vapou?r', rest) else 'x'} {spelt[2]} {rest}"
    if re.search(_NOT_MEASURED, words):
        return Heading(text)
    words = re.sub(r"\b(exp|expt|experimental|meas|measured|obs|in(?! 1))\b", " ", words).strip()
    if state := _STATE.fullmatch(words):
        symbol, unit = "T" if state["T"] else "P", state["unit"].strip()
        # "T range" and "p value" are other things, but "P (barg)" is a pressure in a bad unit.
        if conversion(symbol, unit) or re.search(r"[(\[/]", text) or not unit:
            return Heading(text, symbol, unit)
        return Heading(text, symbol, unit) if unit in ("barg", "psig", "kpag") else Heading(text)
    fraction = _FRACTION.fullmatch(words)
    if not fraction:
        return Heading(text)
    symbol, rest = fraction["symbol"], fraction["rest"]
    scale = re.search(r"%|percent|pct|ppm", rest)
    unit = scale[0] if scale else "%" if fraction["hundred"] else "fraction"
    by_mass = re.search(_BY_MASS, rest)
    if re.search(r"\b(vol|volume|v v|m?g l|m?mol l|mol kg)\b", rest) or (by_mass and symbol == "y"):
        return Heading(text, symbol, unit=text)
    if by_mass:
        symbol, rest = "w", re.sub(_BY_MASS, " ", rest)
    if symbol == "w" and re.search(_BY_MOLES, rest):
        return Heading(text, symbol, unit=text)  # "w1 (mol%)" contradicts itself
    liquid, rest = liquid_in(rest)
    rest = re.sub(
        r"%|\b(percent|pct|ppm|mole?|molar|frac|fraction|phase|layer|liq|liquid|vap|vapou?r)\b",
        " ",
        rest,
    )
    component = " ".join(rest.split())
    if re.fullmatch(r"\d+ \D+", component) and re.search(r"(?i)[xyw](\d|_\d+ )", text):
        # A numbered component may also be named, as in "x1 (ethanol)" but not "x (2-propanol)".
        component = component.partition(" ")[0]
    return Heading(text, symbol, unit, component or "1", liquid)


def _plain(text: str) -> str:
    """Lower case, with subscripts, primes and punctuation made uniform."""
    text = unicodedata.normalize("NFKC", text.replace("´", "'")).casefold()
    text = re.sub(r"[′’`]", "'", re.sub(r"[\"”]", "''", text))
    return " ".join(re.sub(r"[-_/()\[\]{}^$,.:*·#\\]", " ", text).split())
