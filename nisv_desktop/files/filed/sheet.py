"""What was read from a filed site data sheet for mobile telephony, cell by cell and with its place on the page.

Every part of the form is a `Block`: its single values, and the antenna columns of its table. A key that the sheet
does not print is absent. A key whose label is printed without a value has a cell in the state `MISSING`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import NamedTuple


class State(StrEnum):
    """How far a cell's value can be trusted."""

    READ = auto()
    MENDED = auto()
    DOUBTFUL = auto()
    MISSING = auto()


class Box(NamedTuple):
    """A rectangle in points, measured from the top left corner of the page as a viewer shows it."""

    left: float
    top: float
    right: float
    bottom: float


class Span(NamedTuple):
    """A range of angles, with its ends in the printed order. A single angle has two equal ends."""

    low: float
    high: float


class Bands(NamedTuple):
    """The frequencies in MHz that a cell names: `0700-0900` is a range, and `800, 900` is not."""

    megahertz: tuple[float, ...]
    is_range: bool = False


Value = float | Span | Bands | bool | str | None


@dataclass(frozen=True)
class Cell:
    """One printed value. `value` is None where `raw` is not a value of the key's sort, and the state then says so."""

    raw: str
    value: Value
    page: int = 0  # Counted from 0.
    box: Box = field(default=Box(0, 0, 0, 0))
    state: State = State.READ
    reason: str = ""  # Translated text that says why the cell is mended or doubtful.
    decimals: int = 0  # As printed, which gives the rounding.


class Key(StrEnum):
    """What a cell states. Its value is a number unless a comment names another sort."""

    # The main form. All are text, down to ORIGIN_NOTE.
    SITE_NAME = auto()
    MUNICIPALITY = auto()
    COMPANY = auto()
    STATION_CODE = auto()  # The cover's OPERATOR goes with it.
    PROJECT_TYPE = auto()
    REPLACES = auto()
    AUTHOR = auto()
    DATE = auto()
    REVISION = auto()
    ADDRESS = auto()
    TOWN = auto()  # With the postcode.
    PARCEL = auto()
    COMPANY_ADDRESS = auto()
    COMPANY_TOWN = auto()
    PHONE = auto()
    EMAIL = auto()
    CONTACT = auto()
    CONTACT_PHONE = auto()
    CONTACT_EMAIL = auto()
    ACCESS_COMPANY = auto()
    ACCESS_CONTACT = auto()
    ACCESS_ADDRESS = auto()
    ACCESS_TOWN = auto()
    ACCESS_PHONE = auto()
    ACCESS_EMAIL = auto()
    REMARKS = auto()
    ORIGIN_NOTE = auto()  # What Höhenkote 0 is, such as the ground below the mast.
    EAST = auto()
    NORTH = auto()
    ALTITUDE = auto()  # The third figure of the coordinates in section 1.
    LEVEL_ZERO = auto()  # Höhenkote 0, above Zusatzblatt 2.
    STATED_OBJECTION_DISTANCE = auto()  # In section 6.
    # Below Zusatzblatt 2, and kept with the main form, as is LIMIT.
    SECTOR_FROM = auto()
    SECTOR_TO = auto()
    SECTOR_ERP = auto()
    OBJECTION_DISTANCE = auto()
    # Zusatzblatt 1.
    MASTS = auto()
    DIRECTION = auto()  # A Span: the direction into which most power is sent.
    ERP_90 = auto()
    FREQUENCY_FACTOR = auto()
    PERIMETER = auto()
    # An antenna's column, in any of the tables. NUMBER, X, Y and Z also serve a place.
    NUMBER = auto()  # Text.
    X = auto()
    Y = auto()
    Z = auto()
    NAME = auto()  # Text.
    BANDS = auto()  # Bands. Zusatzblatt 3a may give one frequency in their stead.
    OPERATOR = auto()  # Text.
    SERVICE = auto()  # Text.
    ANTENNA_TYPE = auto()  # Text.
    ADAPTIVE = auto()  # Yes or no.
    SUB_ARRAYS = auto()  # A dash is read as None.
    CORRECTION_FACTOR = auto()  # A dash is read as None.
    MAXIMUM_ERP = auto()  # A dash is read as None.
    HEIGHT = auto()  # Above Höhenkote 0, of an antenna or a place.
    GROUP = auto()  # Text.
    LENGTH = auto()  # Of the panel, upwards from HEIGHT. A dash is read as None.
    POWER_LIMITER = auto()  # Yes or no. A dash is read as None.
    ERP = auto()
    AZIMUTH = auto()  # A Span, as are the three tilts.
    MECHANICAL_TILT = auto()
    ELECTRICAL_TILT = auto()
    TOTAL_TILT = auto()
    # An antenna's column in Zusatzblatt 3a or 4a.
    HORIZONTAL_DISTANCE = auto()
    HEIGHT_DIFFERENCE = auto()
    DIRECT_DISTANCE = auto()
    PLACE_AZIMUTH = auto()
    PLACE_ELEVATION = auto()
    CRITICAL_AZIMUTH = auto()
    CRITICAL_TILT = auto()
    HORIZONTAL_ANGLE = auto()
    VERTICAL_ANGLE = auto()
    HORIZONTAL_ATTENUATION = auto()
    VERTICAL_ATTENUATION = auto()
    TOTAL_ATTENUATION = auto()
    ATTENUATION_FACTOR = auto()
    MATERIAL = auto()  # Text.
    BUILDING_ATTENUATION = auto()
    BUILDING_FACTOR = auto()
    CONTRIBUTION = auto()
    EXPOSURE_LIMIT = auto()
    # A place, on its own sheet or in section 4 or 5. A remark below its sheet is REMARKS.
    DESCRIPTION = auto()  # Text. It also serves the site and an antenna group.
    USE = auto()  # Text.
    HEIGHT_ABOVE_GROUND = auto()
    FIELD = auto()
    EXHAUSTION = auto()  # In per cent of the exposure limit.
    LIMIT = auto()  # The installation limit.
    COMPLIES = auto()  # Yes or no.
    BARRIER = auto()  # Yes or no.


class Part(StrEnum):
    """The parts of the form."""

    FORM = auto()  # The main form and the single values around Zusatzblatt 2.
    GROUP = auto()  # Zusatzblatt 1, once for each antenna group.
    ANTENNAS = auto()  # The table of Zusatzblatt 2.
    OKA = auto()  # Zusatzblatt 3a, once for each place.
    OMEN = auto()  # Zusatzblatt 4a, once for each place.
    OKA_RESULT = auto()  # Section 4, once for each place.
    OMEN_RESULT = auto()  # Section 5, once for each place.


Cells = Mapping[Key, Cell]


@dataclass(frozen=True)
class Block:
    """One part of the form. A table that runs over several pages is one block."""

    part: Part
    cells: Cells = field(default_factory=dict)
    columns: tuple[Cells, ...] = ()


class Address(NamedTuple):
    """Where a cell is kept: the index of its block, that of its column (None for a single value), and its key."""

    block: int
    column: int | None
    key: Key


@dataclass(frozen=True)
class Unread:
    """Something on a page that was not taken. It `matters` if a field could be higher than the cells suggest."""

    page: int
    box: Box
    text: str
    reason: str
    matters: bool = False


@dataclass(frozen=True)
class Rules:
    """The rules of the forecast that the sheet follows. They are None until the figures have shown them."""

    attenuation_cap_db: float | None = None
    year: int | None = None  # 2002 or 2024.


@dataclass(frozen=True)
class FiledSheet:
    """All that was read, in the order of the pages. The first block is always the main form."""

    blocks: tuple[Block, ...]
    language: str = "de"
    page_count: int = 0
    scanned_pages: frozenset[int] = frozenset()  # Those whose text comes from character recognition.
    rules: Rules = field(default=Rules())
    unread: tuple[Unread, ...] = ()

    @property
    def form(self) -> Cells:
        """The single values of the main form and of Zusatzblatt 2."""
        return self.blocks[0].cells

    @property
    def antennas(self) -> tuple[Cells, ...]:
        """The columns of Zusatzblatt 2."""
        return tuple(column for block in self.parts(Part.ANTENNAS) for column in block.columns)

    def parts(self, *parts: Part) -> tuple[Block, ...]:
        """Returns the blocks that are one of the given parts."""
        return tuple(block for block in self.blocks if block.part in parts)

    def cells(self) -> Iterator[tuple[Address, Cell]]:
        """Yields every cell with its address."""
        for index, block in enumerate(self.blocks):
            for key, cell in block.cells.items():
                yield Address(index, None, key), cell
            for number, column in enumerate(block.columns):
                for key, cell in column.items():
                    yield Address(index, number, key), cell

    def cell(self, address: Address) -> Cell | None:
        """Returns the cell at an address, or None if the sheet does not print it."""
        block = self.blocks[address.block]
        return (block.cells if address.column is None else block.columns[address.column]).get(address.key)

    def with_cells(self, changes: Mapping[Address, Cell]) -> "FiledSheet":
        """Returns the sheet with the given cells put in."""
        blocks = list(self.blocks)
        for (index, number, key), cell in changes.items():
            block = blocks[index]
            if number is None:
                blocks[index] = replace(block, cells={**block.cells, key: cell})
            else:
                columns = list(block.columns)
                columns[number] = {**columns[number], key: cell}
                blocks[index] = replace(block, columns=tuple(columns))
        return replace(self, blocks=tuple(blocks))
