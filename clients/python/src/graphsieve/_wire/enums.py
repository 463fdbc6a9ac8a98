"""Turns the words of the public API into the protos' enum values, and back."""

from . import messages as m

_SPELLINGS = {"json_lines": "jsonl", "node_link": "node-link", "edge_list": "edge-list"}


def number_of(enum: str, word: str | None, option: str) -> int:
    choices = {_SPELLINGS.get(name, name): number for name, number in m.enum_values(enum).items()}
    if word is not None and word not in choices:
        raise ValueError(f"{option} must be one of {', '.join(choices)}, not {word!r}")
    return 0 if word is None else choices[word]


def word_of(enum: str, number: int) -> str | None:
    return next((_SPELLINGS.get(name, name) for name, known in m.enum_values(enum).items() if known == number), None)
