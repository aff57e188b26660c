"""The one error that unusable input raises."""

from os import PathLike


class InputError(Exception):
    """Input that cannot be used. Its text names file, place and cause, as far as they are known."""

    def __init__(self, cause: str, *, file: str | PathLike[str] | None = None, place: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.place = place

    def __str__(self) -> str:
        return ": ".join(str(part) for part in (self.file, self.place, self.cause) if part)

    def located(self, *, file: str | PathLike[str] | None = None, place: str = "") -> "InputError":
        """Returns a copy with what an outer reader knows: the file, if the error had none, and the outer place."""
        places = ", ".join(part for part in (place, self.place) if part)
        return InputError(self.cause, file=self.file or file, place=places)
