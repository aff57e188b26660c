"""A scan with a slip in a value that enters the project never gives a lower field without a question."""

import os
from random import Random

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.filed.importing.review import Review
from nisv_desktop.files.filed.sheet import Key, Part
from tests.files.filed.printing import Layout, printed
from tests.files.filed.slips import SLIPS, figures, misread
from tests.files.filed.worked_sheet import worked_sheet

ROUNDS = int(os.environ.get("FILED_ROUNDS", "4"))
ENTERED = {Key.ERP, Key.X, Key.Y, Key.Z, Key.HEIGHT, Key.BANDS, Key.BUILDING_ATTENUATION}
ENTERED |= {Key.HORIZONTAL_ATTENUATION, Key.VERTICAL_ATTENUATION}


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_slip_is_mended_asked_about_or_lowers_no_field(seed):
    random, true = Random(seed), worked_sheet(seed, cap_db=(15, 30)[seed % 2], omens=1)
    entered = [(at, cell) for at, cell in figures(true) if at.key in ENTERED]
    slips = [(at, cell, slip(random, cell.raw)) for at, cell in entered for slip in SLIPS.values()]
    at, cell, raw = random.choice([(at, cell, raw) for at, cell, raw in slips if raw != cell.raw])
    layout = Layout(language=random.choice(["de", "fr", "it"]), scanned=True, skew_deg=random.uniform(-0.5, 0.5))
    review = Review.of("scan.pdf", printed(true.with_cells({at: misread(cell, raw)}), layout))
    is_named = any(item.address and item.address.key in (at.key, Key.X, Key.Y, Key.Z) for item in review.open_items)
    if not is_named:
        [result] = assess(review.project, search=False).installations
        assert result.limit == 5
        for block in true.parts(Part.OKA, Part.OMEN):
            # Attenuations that are printed to 0.1 dB explain 1.2 %.
            least = 0.988 * block.cells[Key.FIELD].value - 0.005
            assert result.places_by_id[block.cells[Key.NUMBER].value].field >= least
