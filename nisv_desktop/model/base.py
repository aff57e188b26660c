"""The base of all entered data, and the value types they share."""

import base64
from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    Strict,
    ValidationError,
)

from nisv_desktop.model.validation_messages import input_error
from nisv_desktop.support.translation import _


class Record(BaseModel):
    """The base of all entered data: frozen and validated.

    An unknown key is refused, because a misspelt one would be a silent default.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    def checked(cls, data: Any) -> Self:
        """Builds the record from a user's data, or raises `InputError` with place and cause."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise input_error(error, data) from None

    def replace(self, **changes: Any) -> Self:
        """Returns a validated copy with the changes, sharing every unchanged part. Raises `InputError`."""
        return self.checked({**self.__dict__, **changes})


def _ascending(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] > span[1]:
        raise ValueError(_("a range must run from the lower to the higher value"))
    return span


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError(_("must not be empty"))
    return text


def _from_base64(content: object) -> object:
    try:
        return base64.b64decode(content, validate=True) if isinstance(content, str) else content
    except ValueError:
        raise ValueError(_("the embedded file is damaged")) from None


def _to_base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def require_unique(ids: Iterable[str], message: str) -> None:
    """Raises the message, with `{id}` filled in, for the first id that repeats."""
    for id_, count in Counter(ids).items():
        if count > 1:
            raise ValueError(message.format(id=id_))


Ascending = AfterValidator(_ascending)
Number = Annotated[float, Strict()]
Count = Annotated[int, Strict()]
Flag = Annotated[bool, Strict()]
Label = Annotated[str, Field(max_length=200)]
Id = Annotated[Label, AfterValidator(_not_blank)]
Text = Annotated[str, Field(max_length=20_000)]
# Bounded so that national coordinates typed as local ones are refused, not placed far away where all complies.
Offset = Annotated[Number, Field(ge=-50_000, le=50_000)]
Height = Annotated[Number, Field(ge=-5_000, le=5_000)]
Loss = Annotated[Number, Field(ge=0, le=1_000)]
EmbeddedBytes = Annotated[bytes, BeforeValidator(_from_base64), PlainSerializer(_to_base64, when_used="json")]
"""For a union or a container, where pydantic refuses the `repr` of `Embedded`."""
Embedded = Annotated[EmbeddedBytes, Field(repr=False)]
"""A file inside the project. Base64 on disk."""
