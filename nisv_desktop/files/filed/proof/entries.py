"""The cells that a forecast starts from, and whether the rest of the sheet confirms them."""

from nisv_desktop.files.filed.proof.evidence import Evidence
from nisv_desktop.files.filed.proof.figures import NOISE, Figure
from nisv_desktop.files.filed.proof.layout import Layout
from nisv_desktop.files.filed.proof.readings import lookalikes
from nisv_desktop.files.filed.sheet import Address, Key

_POSITION = (Key.X, Key.Y, Key.Z, Key.HEIGHT)
_TILTS = (Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT)
_OF_ANTENNA = (*_POSITION, *_TILTS, Key.AZIMUTH, Key.ERP, Key.BANDS, Key.MAXIMUM_ERP, Key.CORRECTION_FACTOR)
_OTHER_CUT = {
    Key.HORIZONTAL_ATTENUATION: Key.VERTICAL_ATTENUATION,
    Key.VERTICAL_ATTENUATION: Key.HORIZONTAL_ATTENUATION,
}
_LOSSES = (*_OTHER_CUT, Key.BUILDING_ATTENUATION)
ENTERED = frozenset({*_OF_ANTENNA, *_LOSSES})
"""The keys of what an author enters. All other figures are calculated from these."""

# The working is printed to 0.1 m, 1° and 0.1 dB, so it cannot show slips below these.
_HIDDEN_M = 0.15
_HIDDEN_SHARE = 0.025
_HIDDEN_DB = 0.2


class Entries:
    """The cells of a sheet that go into a project, and could lower a field if they were misread."""

    def __init__(self, layout: Layout, evidence: Evidence, cap_db: float) -> None:
        """`cap_db` is the cap under which the attenuations will be used."""
        self._evidence, self._cap_db = evidence, cap_db
        wanted = [at for antenna in layout.antennas for at in antenna.at(*_OF_ANTENNA)]
        for place in layout.places:
            wanted += [*place.at(*_POSITION), *(at for column in layout.columns(place) for at in column.at(*_LOSSES))]
        self.addresses = frozenset(at for at in wanted if at in evidence.cells)
        self._confirmed: dict[Address, bool] = {}

    def is_confirmed(self, at: Address) -> bool:
        """Returns whether the checks that hold rule out every likely other reading that would matter."""
        if at not in self._confirmed:
            read = self._evidence.figures[at]
            far_off = {Figure((number,), read.decimals) for number in (0, 2 * read.value + 10)}
            others = (other for other in lookalikes(read) | far_off if self._matters(at, read, other))
            self._confirmed[at] = not any(self._evidence.fitting(at, others, self._evidence.kept(at)))
        return self._confirmed[at]

    def _matters(self, at: Address, read: Figure, true: Figure) -> bool:
        if at.key in _LOSSES:
            return true.value >= 0 and self._loss_db(at, read) - self._loss_db(at, true) > _HIDDEN_DB + NOISE
        if at.key is Key.BANDS:  # Only the outer edges decide a limit.
            return min(true.numbers) > 0 and any(end(true.numbers) != end(read.numbers) for end in (min, max))
        if at.key is Key.AZIMUTH:
            return any(abs((a - b + 180) % 360 - 180) > 1 for a, b in zip(read.arc, true.arc, strict=True))
        off = max(abs(read.numbers[end] - true.numbers[end]) for end in (0, -1))
        if at.key in (Key.X, Key.Y):
            return off > _HIDDEN_M + 4 * read.rounding + _HIDDEN_SHARE * self._distance_m(at)
        if at.key in (Key.Z, Key.HEIGHT):
            return off > _HIDDEN_M + 2 * read.rounding
        return off > (0.5 if at.key in _TILTS else 2 * _HIDDEN_SHARE * abs(read.value))

    def _loss_db(self, at: Address, figure: Figure) -> float:
        if at.key not in _OTHER_CUT:
            return figure.value
        other = self._evidence.figures.get(at._replace(key=_OTHER_CUT[at.key]))
        return min(figure.value + (other.value if other else 0), self._cap_db)

    def _distance_m(self, at: Address) -> float:
        """Returns the least horizontal distance that the sheet prints for this place or antenna."""
        figures = self._evidence.figures
        results = (check.cells[0] for check in self._evidence.kept(at))
        return min((figures[one].value for one in results if one.key is Key.HORIZONTAL_DISTANCE), default=0)
