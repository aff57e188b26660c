"""Turns a validation failure into a message that names place and cause."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

_NOT_A_DATE = N_("must be a date such as 2025-03-31, not {value}")
_NOT_AN_OBJECT = N_("must be an object with keys, not {value}")
_CAUSES = {
    "missing": N_("is missing"),
    "extra_forbidden": N_("is not a known key"),
    "finite_number": N_("must be a finite number, not {value}"),
    "float_type": N_("must be a number, not {value}"),
    "int_type": N_("must be a whole number, not {value}"),
    "bool_type": N_("must be true or false, not {value}"),
    "string_type": N_("must be text in quotation marks, not {value}"),
    "string_unicode": N_("contains a broken character"),
    "string_too_long": N_("may have at most {max_length} characters"),
    "tuple_type": N_("must be a list, not {value}"),
    "dict_type": _NOT_AN_OBJECT,
    "model_type": _NOT_AN_OBJECT,
    "date_type": _NOT_A_DATE,
    "date_parsing": _NOT_A_DATE,
    "date_from_datetime_parsing": _NOT_A_DATE,
    "date_from_datetime_inexact": _NOT_A_DATE,
    "greater_than": N_("must be more than {gt:.10g}, not {value}"),
    "greater_than_equal": N_("must be at least {ge:.10g}, not {value}"),
    "less_than_equal": N_("must be at most {le:.10g}, not {value}"),
    "too_short": N_("needs at least {min_length} entries"),
    "too_long": N_("may have at most {max_length} entries"),
    "literal_error": N_("must be {expected}, not {value}"),
    "enum": N_("must be {expected}, not {value}"),
    "model_attributes_type": _NOT_AN_OBJECT,
    "union_tag_not_found": N_("the key {discriminator} is missing"),
    "union_tag_invalid": N_("{discriminator} must be one of {expected_tags}, not {tag!r:.40}"),
    "value_error": "{error}",
}
_LONGEST_QUOTE = 40


def input_error(error: ValidationError, data: Any) -> InputError:
    """Returns the first failure in `data` as an `InputError` with place and cause.

    An unknown key goes first, as a misspelling also makes a key go missing.
    """
    failures = error.errors()
    failure = failures[0]
    for other in failures:
        if failure["type"] == "missing" and other["type"] == "extra_forbidden":
            failure = other
    return InputError(_cause(failure), place=_place(failure["loc"], data))


def _cause(failure: ErrorDetails) -> str:
    template = _CAUSES.get(failure["type"])
    if template is None:
        return failure["msg"]
    value = failure["input"]
    quoted = f"{value:.10g}" if isinstance(value, float) else repr(value)
    if len(quoted) > _LONGEST_QUOTE:
        quoted = quoted[:_LONGEST_QUOTE] + "…"
    return _(template).format(value=quoted, **failure.get("ctx", {}))


def _place(path: Sequence[int | str], data: Any) -> str:
    """Returns a path such as `installations[0] "A".antennas[2] "3".erp_w`, with the ids met on the way."""
    place = ""
    for step in path:
        if isinstance(step, int):
            data = data[step] if isinstance(data, list | tuple) and step < len(data) else None
            id_ = data.get("id") if isinstance(data, Mapping) else None
            place += f'[{step}] "{id_[:_LONGEST_QUOTE]}"' if isinstance(id_, str) else f"[{step}]"
        elif not _is_tag(step, data):
            data = data.get(step) if isinstance(data, Mapping) else None
            place += f".{step}" if place else step
    return place


def _is_tag(step: str, data: Any) -> bool:
    """Tells whether the step is the kind that pydantic tried, which is no key of the file."""
    return isinstance(data, Mapping) and step not in data and step == data.get("kind")
