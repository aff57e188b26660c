"""A filed sheet on its way to a project: what was read, what is doubtful, and what the user has answered."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from pathlib import PurePath

from nisv_desktop.files.filed.importing.conversion import converted
from nisv_desktop.files.filed.importing.lookup import Remarks
from nisv_desktop.files.filed.importing.names import cell_name
from nisv_desktop.files.filed.importing.typed import is_text, shown, typed
from nisv_desktop.files.filed.proof import proved
from nisv_desktop.files.filed.reading import read_filed
from nisv_desktop.files.filed.sheet import Address, Box, Cell, FiledSheet, Key, State
from nisv_desktop.model.project import ForecastYear, Project
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import N_, _

_NOWHERE = Box(0, 0, 0, 0)


class Status(Enum):
    """Where an item of the review stands. Only the first two keep the verdict open."""

    NEEDED = N_("Missing")
    DOUBTFUL = N_("Doubtful")
    MENDED = N_("Mended")
    INCONSISTENT = N_("Inconsistent")
    CORRECTED = N_("Corrected")
    CONFIRMED = N_("Confirmed")
    LEFT_OUT = N_("Left out")
    READ = N_("As printed")

    @property
    def is_open(self) -> bool:
        """Whether the user has yet to confirm or correct the item."""
        return self in (Status.NEEDED, Status.DOUBTFUL)


@dataclass(frozen=True)
class Item:
    """One cell of the sheet, or one piece of a page that was not taken."""

    key: str
    name: str
    page: int  # Counted from 0.
    box: Box
    raw: str
    value: str
    status: Status
    reason: str
    address: Address | None = None

    @property
    def line(self) -> str:
        """The item in one line, for the command's output."""
        reading = f"“{self.raw}”" + (f" → {self.value}" if self.value not in ("", self.raw) else "")
        where = _("page {page}").format(page=self.page + 1)
        what = f"{self.name}: {reading}" if self.raw or self.value else self.name
        return " ".join(f"{_(self.status.value)}: {where}, {what}. {self.reason}".split())


@dataclass(frozen=True)
class Review:
    """A sheet with the user's answers. Each answer gives a new review, so that it can be worked out on any thread."""

    name: str
    pdf: bytes = field(repr=False)
    read: FiledSheet
    answers: Mapping[str, str] = field(default_factory=dict)
    joins: ForecastYear | None = None
    """The rules of the project that the sheet is to join. More then depends on it, such as its origin."""
    proofs: dict[object, FiledSheet] = field(default_factory=dict, compare=False)
    """The proof for each set of corrections, shared between the states of one review."""

    @classmethod
    def of(
        cls, name: str, pdf: bytes, answers: Mapping[str, str] | None = None, joins: ForecastYear | None = None
    ) -> "Review":
        """Reads and proves a PDF, which takes a while. Raises `InputError`."""
        try:
            return cls(name, pdf, read_filed(pdf), dict(answers or {}), joins).worked_out()
        except InputError as error:
            raise error.located(file=name) from None

    def worked_out(self) -> "Review":
        """Does all the slow work now, and returns the review."""
        _items = self.items
        return self

    def answered(self, item: Item, text: str) -> "Review":
        """Confirms an item with this value, which may be a correction. Raises `InputError` if it is unusable."""
        if item.address is not None:
            typed(item.address.key, self._first(item.address), text)
        if item.status is Status.NEEDED and not text.strip():
            raise InputError(_("Type the value that the page shows."))
        return replace(self, answers={**self.answers, item.key: text.strip()})

    def joining(self, rules: ForecastYear | None) -> "Review":
        """Returns the review for a sheet that joins a project with these rules, or with None stands alone."""
        return self if rules == self.joins else replace(self, joins=rules)

    def reopened(self, item: Item) -> "Review":
        """Withdraws the answer to an item."""
        return replace(self, answers={key: text for key, text in self.answers.items() if key != item.key})

    @property
    def project(self) -> Project | None:
        """The sheet as a project of its own, or None while a needed value lacks."""
        return self._conversion[0]

    @property
    def notes(self) -> list[str]:
        """What was assumed in making the project."""
        return list(dict.fromkeys(self._conversion[1].notes))

    @property
    def open_items(self) -> list[Item]:
        """The items that the user has yet to confirm or correct."""
        return [item for item in self.items if item.status.is_open]

    @cached_property
    def items(self) -> list[Item]:
        """Every cell and everything that was left out, page by page."""
        addresses = dict.fromkeys([*(at for at, _cell in self._sheet.cells()), *self._conversion[1].questions])
        return sorted([*map(self._item, addresses), *self._left_out()], key=lambda item: item.page)

    def required_project(self) -> Project:
        """Returns the project, or raises `InputError` with the cells that it cannot do without."""
        if self.project is None:
            needed = "; ".join(item.line for item in self.items if item.status is Status.NEEDED)
            message = _("{cells} Open the PDF in the window, and type what is missing.")
            raise InputError(message.format(cells=needed), file=self.name)
        return self.project

    def _first(self, address: Address) -> Cell:
        """Returns the cell before any answer. One that is not printed is placed on the page of its neighbours."""
        if cell := self._proved({}).cell(address):
            return cell
        block = self.read.blocks[address.block]
        beside = [*(() if address.column is None else block.columns[address.column].values()), *block.cells.values()]
        return Cell("", None, beside[0].page if beside else 0, _NOWHERE, State.MISSING)

    def _key(self, address: Address) -> str:
        # With the text, so that an answer lapses if a later release reads the sheet differently.
        cell = self.read.cell(address)
        return f"{address.block}/{address.column}/{address.key}/{cell.raw[:100] if cell else ''}"

    @cached_property
    def _given(self) -> dict[Address, Cell]:
        """The cells as the user has confirmed or corrected them."""
        given = {}
        for key, text in self.answers.items():
            with suppress(ValueError, IndexError, InputError):
                block, column, name, _raw = key.split("/", 3)
                address = Address(int(block), None if column == "None" else int(column), Key(name))
                if self._key(address) == key:
                    given[address] = typed(address.key, self._first(address), text)
        return given

    @cached_property
    def _proof(self) -> FiledSheet:
        """The sheet proved with the corrections, which may settle other cells or cast doubt on them."""
        return self._proved({at: cell for at, cell in self._given.items() if cell.value != self._first(at).value})

    def _proved(self, corrections: Mapping[Address, Cell]) -> FiledSheet:
        if (key := (self.joins, frozenset(corrections.items()))) not in self.proofs:
            cap_db = FORECAST_RULES[self.joins].directional_cap_db if self.joins else None
            self.proofs[key] = proved(self.read.with_cells(corrections), cap_db)
        return self.proofs[key]

    @cached_property
    def _sheet(self) -> FiledSheet:
        return self._proof.with_cells(self._given)

    @cached_property
    def _conversion(self) -> tuple[Project | None, Remarks]:
        return converted(self._sheet, PurePath(self.name).stem)

    def _item(self, address: Address) -> Item:
        remarks, first = self._conversion[1], self._first(address)
        cell, by_proof = self._sheet.cell(address) or first, self._proof.cell(address) or first
        reason = " ".join(filter(None, (by_proof.reason, remarks.questions.get(address))))
        if address in remarks.needed:
            status = Status.NEEDED
        elif address in self._given:
            status = Status.CONFIRMED if cell.value == first.value else Status.CORRECTED
            if status is Status.CORRECTED and by_proof.state is State.MENDED and by_proof.value != cell.value:
                reason = _("The rest of the sheet gives {value}.").format(value=shown(by_proof))
        elif address in remarks.questions or cell.state is State.DOUBTFUL:
            status = Status.DOUBTFUL
        elif cell.state is State.MISSING:
            status = Status.READ if is_text(address.key) else Status.LEFT_OUT
        elif cell.state is State.MENDED:
            status = Status.MENDED
        else:
            status = Status.INCONSISTENT if reason else Status.READ
        name, raw = cell_name(self._sheet, address), " ".join(first.raw.split())
        return Item(self._key(address), name, first.page, first.box, raw, shown(cell), status, reason, address)

    def _left_out(self) -> Iterator[Item]:
        for piece in self._sheet.unread:
            key = f"unread/{piece.page}/{piece.box.left:.0f}/{piece.box.top:.0f}/{(piece.text or piece.reason)[:100]}"
            unanswered = Status.DOUBTFUL if piece.matters else Status.LEFT_OUT
            status = Status.CONFIRMED if key in self.answers else unanswered
            yield Item(key, _("Not read"), piece.page, piece.box, piece.text, "", status, piece.reason)
