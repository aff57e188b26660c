"""The meanings that the user has given to headers, kept from one import to the next."""

import json
from collections.abc import Mapping

from nisv_desktop.files.tables.headers import LEFT_OUT, MEANINGS, TableKind
from nisv_desktop.files.tables.layout import Corrections
from nisv_desktop.ui.toolkit.settings import settings


def remembered_corrections() -> dict[TableKind, dict[str, str]]:
    """Returns, for each kind of table, the meanings that the user gave to headers in earlier imports."""
    return {kind: _stored(kind) for kind in MEANINGS}


def remember(corrections: Mapping[TableKind, Corrections]) -> None:
    """Stores the user's meanings of headers in the settings."""
    for kind, keys in corrections.items():
        settings().setValue(f"table_headers/{kind}", json.dumps(dict(keys)))


def _stored(kind: TableKind) -> dict[str, str]:
    try:
        stored = json.loads(str(settings().value(f"table_headers/{kind}", "{}")))
    except ValueError:
        return {}
    known = [*MEANINGS[kind], LEFT_OUT]
    return {header: key for header, key in stored.items() if key in known} if isinstance(stored, dict) else {}
