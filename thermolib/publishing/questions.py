"""A concept question as a chapter writes it, for the page, the notebook, the deck and print."""

import re
from string import ascii_uppercase
from typing import NamedTuple

from thermolib.errors import InputError

# Each directive, and what the reader sees it called.
QUESTIONS = {"question": "Question", "prediction": "Prediction"}


class Choice(NamedTuple):
    letter: str
    text: str
    right: bool
    reply: str

    @property
    def verdict(self) -> str:
        return "Right." if self.right else "Not so."


class Question(NamedTuple):
    kind: str
    title: str
    label: str
    scene: str
    choices: list[Choice]


def read_question(kind: str, title: str, label: str | None, body: str) -> Question:
    def fault(words: str) -> InputError:
        return InputError(f"The {kind} “{title}” {words}")

    if not (title and re.fullmatch(r"q-[\w-]+", label or "", re.ASCII)):
        raise fault("needs a title, and under it a line such as “:label: q-3-roots”.")
    if re.search(r"\{[\w:]+\}`|\]\([^) ]+\.md", body):
        raise fault("has a role or a link, which its slide could not show. Use plain words.")
    scene, *parts = re.split(r"^- \[([ xX])\] ", body, flags=re.M)
    choices = []
    for letter, mark, words in zip(ascii_uppercase, parts[::2], parts[1::2], strict=False):
        text, _, reply = (" ".join(part.split()) for part in words.partition("Reply:"))
        if not (text and reply):
            raise fault(f"needs words for choice {letter}, and a line under it that starts Reply:")
        choices.append(Choice(letter, text, mark != " ", reply))
    if len(choices) < 2 or sum(choice.right for choice in choices) != 1:
        raise fault("needs one choice that starts “- [x]”, and others that start “- [ ]”.")
    return Question(kind, title, label or "", scene.strip(), choices)
