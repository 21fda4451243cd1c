"""Names that are not those of one compound, though ``chemicals`` lists many as if they were."""

import re

from thermolib.errors import InputError

_PARTS = {
    "air": ["nitrogen", "oxygen", "argon"],
    "natural gas|lng|cng": ["methane", "ethane", "propane"],
    "lpg": ["propane", "n-butane"],
    "biogas": ["methane", "carbon dioxide"],
    "syngas|synthesis gas": ["hydrogen", "carbon monoxide"],
    "petroleum ether|pet ether": ["n-pentane", "n-hexane"],
    "gasoline|petrol|naphtha|ligroine?|benzine?": ["n-heptane", "isooctane", "toluene"],
    "keros[ei]ne|diesel": ["n-decane", "n-dodecane"],
    "btx|btex": ["benzene", "toluene", "p-xylene"],
    "hydrochloric acid|muriatic acid": ["water", "hydrogen chloride"],
    "hydrofluoric acid": ["water", "hydrogen fluoride"],
    "ammonium hydroxide|ammonia water": ["water", "ammonia"],
    "formalin": ["water", "formaldehyde"],
    "vinegar": ["water", "acetic acid"],
    "dowtherm(?: a)?|diphyl": ["biphenyl", "diphenyl ether"],
}
# A name that holds one of these words is a mixture's, whatever else it holds.
_WORDS = re.compile(
    r"\b(?:oils?(?! of)|spirits?|fuel|petroleum|paraffins?|wax|tar|asphalt|bitumen|creosote"
    r"|mixed|mixture|isomers|blend|solution|aqueous|denatured|rubbing|fuming|crude|solvent|thinner"
    r"|(?:flue|coal|town|water|producer|sewer|shale|sour|exhaust|landfill) gas|ngl|nox"
    r"|brine|sea ?water|soda water|wine|beer|vodka|whiske?y|milk|bleach|lye|antifreeze|coolant"
    r"|turpentine|biodiesel|oleum|aqua regia|cresylic acid|ses36"
    r"|aromatics|(?:alk[aey]ne|olefin|hydrocarbon)s?)\b"
    r"|\d ?%|^c\d+\+$| \+ |[a-z]/[a-z]{3}|\band\b"
)
_POLYMER = re.compile(r"poly.*|peg[- ]?\d*|pvc|ptfe|pdms|nylon.*|teflon|rubber")


def refuse_mixture(name: str) -> None:
    """Raise if the name is that of a mixture or a polymer."""
    text = name.casefold()
    if _POLYMER.fullmatch(text):
        raise InputError(
            f"{name!r} is a polymer, a mixture of long chains with no critical point. "
            "Build it from its groups, with the lattice-hole model or UNIFAC."
        )
    for words, parts in _PARTS.items():
        if re.search(rf"\b(?:{words})\b", text):
            raise mixture(name, parts)
    if _WORDS.search(text):
        raise mixture(name)


def mixture(name: str, parts: list[str] | None = None) -> InputError:
    such_as = f", such as {parts}," if parts else ""
    return InputError(
        f"{name!r} is a mixture, not one compound. Name each of its components{such_as} and give "
        "their mole fractions, or choose one compound to stand for it."
    )


def blend(name: str, number: str) -> InputError:
    """The error for a refrigerant of the 400 or 500 series."""
    from chemicals.identifiers import mixture_from_any

    try:
        return mixture(name, list(mixture_from_any(f"R{number.upper()}").names))
    except (ValueError, TypeError):
        return mixture(name)
