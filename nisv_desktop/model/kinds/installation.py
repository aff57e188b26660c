"""What installations of every kind have in common."""

import datetime
from collections.abc import Mapping

from pydantic import Field

from nisv_desktop.model.base import Id, Label, Record, Text


class InstallationBase(Record):
    """The keys that installations of every kind have."""

    id: Id
    name: Label = ""
    permit_date: datetime.date | None = None
    """When the decision that first allowed it became final (Art. 3 para. 1). None: it is new."""
    exception_reasons: Mapping[Id, Text] = Field(default_factory=dict)
    """The owner's proofs for an exception, by what Annex 1 asks to be proven."""
