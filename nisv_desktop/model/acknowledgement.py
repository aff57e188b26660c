"""The user's reason for leaving a warning as it is, and the address that ties it to what the warning concerns."""

from collections.abc import Collection, Iterable
from typing import Annotated

from pydantic import Field

from nisv_desktop.model.base import Id, Record, Text

_ESCAPES = str.maketrans({"%": "%25", "/": "%2F", ",": "%2C"})


def subject_address(kind: str, ids: Iterable[str], installation: str = "") -> str:
    """Returns the text that names what a warning concerns, such as `A/location/2` or `/antenna/1,4`."""
    return f"{installation.translate(_ESCAPES)}/{kind}/{','.join(id_.translate(_ESCAPES) for id_ in ids)}"


def _parts(address: str) -> tuple[str, set[str]]:
    scope, _slash, ids = address.rpartition("/")
    return scope, set(ids.split(","))


class Acknowledgement(Record):
    """The user's reason for leaving one warning as it is."""

    code: Id
    subject: Text = ""
    """A `subject_address`."""
    reason: Annotated[Text, Field(pattern=r"\S")]

    def covers(self, code: str, subject: str) -> bool:
        """Tells whether this reason answers that warning.

        It holds while the warning concerns fewer objects, and lapses as soon as it concerns another.
        """
        if code != self.code:
            return False
        (own_scope, own_ids), (scope, ids) = _parts(self.subject), _parts(subject)
        return scope == own_scope and ids <= own_ids

    def following(self, kind: str, new_ids: dict[str, str], gone: Collection[str]) -> "Acknowledgement | None":
        """Returns it updated for renamed or removed objects of that kind, or None if none of its objects is left."""
        scope, _slash, ids = self.subject.rpartition("/")
        if not scope.endswith(f"/{kind}"):
            return self
        renamed = {old.translate(_ESCAPES): new.translate(_ESCAPES) for old, new in new_ids.items()}
        removed = {id_.translate(_ESCAPES) for id_ in gone}
        left = [renamed.get(id_, id_) for id_ in ids.split(",") if id_ not in removed]
        return self.replace(subject=f"{scope}/{','.join(left)}") if left else None
