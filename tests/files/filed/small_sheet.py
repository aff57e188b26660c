"""The records of a sheet that is small enough to work out by hand.

Two antennas of 400 W and 100 W stand at z = 10 m. OMEN 5 lies 50 m north of them at the same height, 10 dB off both
beams, which gives 7 / 50 * sqrt(500 / 10) = 0.99 V/m.
"""

from dataclasses import replace

from nisv_desktop.files.filed.importing.review import Review
from nisv_desktop.files.filed.sheet import Address, Bands, Block, Cell, FiledSheet, Key, Part, Span, State

FORM, ANTENNAS, OKA, OMEN = range(4)
FIRST_ERP = Address(ANTENNAS, 0, Key.ERP)


def cells(**values):
    return {Key(key): Cell(str(value), value, decimals=2) for key, value in values.items()}


def small_sheet():
    level = Span(0, 0)
    shared = {"x": 0, "y": 0, "height": 10, "bands": Bands((700, 900), True), "operator": "Alpenfunk", "azimuth": level}
    antennas = tuple(
        cells(number=number, erp=erp, mechanical_tilt=level, electrical_tilt=Span(-8, 0), **shared)
        for number, erp in (("1", 400), ("2", 100))
    )
    columns = tuple(cells(number=number, horizontal_attenuation=6, vertical_attenuation=4) for number in "12")
    return FiledSheet(
        (
            Block(Part.FORM, cells(east=2_600_000, north=1_200_000, level_zero=540, limit=4)),
            Block(Part.ANTENNAS, {}, antennas),
            Block(Part.OKA, cells(number="1", x=0, y=20, z=1.5), columns),
            Block(Part.OMEN, cells(number="5", x=0, y=50, z=10, height_above_ground=8, field=0.99), columns),
        ),
        page_count=1,
    )


def changed(sheet, block, column=None, /, **values):
    """None takes a cell away."""
    sheet = sheet.with_cells({Address(block, column, key): cell for key, cell in cells(**values).items()})

    def kept(own):
        return {key: cell for key, cell in own.items() if cell.value is not None}

    blocks = (replace(one, cells=kept(one.cells), columns=tuple(map(kept, one.columns))) for one in sheet.blocks)
    return replace(sheet, blocks=tuple(blocks))


def doubting(sheet, address, value):
    return sheet.with_cells({address: Cell(str(value), value, state=State.DOUBTFUL, reason="Smudged.")})


def review_of(sheet):
    return Review("filed.pdf", b"%PDF", sheet)


def answered(review, address, text):
    return review.answered(next(item for item in review.items if item.address == address), text)
