"""A fact by which the owner settles a doubt."""

import hashlib
import json
from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from nisv_desktop.model.base import Id, Label, Record, Text


class Declaration(Record):
    """The owner's answer to one doubt. The data sheet prints it, and it lapses when what it concerns changes."""

    code: Id
    """That of the doubt's finding."""
    subject: Text = ""
    """A `subject_address`, by which a lapsed fact is offered again."""
    basis: Label
    """The `fingerprint` of the data that the fact was declared for."""
    fact: Annotated[Text, Field(pattern=r"\S")]


def fingerprint(basis: object) -> str:
    """Returns a short text that changes whenever these records, numbers and texts do, in any release."""
    return hashlib.sha256(json.dumps(_plain(basis), sort_keys=True).encode()).hexdigest()[:16]


def _plain(value: object) -> object:
    if isinstance(value, Record):
        # Without defaults, a key that a later release adds changes nothing.
        return _plain(value.model_dump(mode="json", exclude_defaults=True))
    if isinstance(value, Mapping):
        return {key: _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return round(float(value), 6) + 0.0 if isinstance(value, int | float) else value
