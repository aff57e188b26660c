"""The cells that a forecast starts from, and whether the rest of the sheet confirms them."""

from collections.abc import Iterator
from itertools import islice, product

from nisv_desktop.files.filed.proof.evidence import Evidence
from nisv_desktop.files.filed.proof.figures import NOISE, Figure
from nisv_desktop.files.filed.proof.layout import Layout
from nisv_desktop.files.filed.proof.readings import lookalikes
from nisv_desktop.files.filed.sheet import Address, Key

_POSITION = (Key.X, Key.Y, Key.Z, Key.HEIGHT)
_BEARING = (Key.HORIZONTAL_DISTANCE, Key.PLACE_AZIMUTH)
_POWERS = (Key.ERP, Key.MAXIMUM_ERP, Key.CORRECTION_FACTOR)
_TILTS = (Key.MECHANICAL_TILT, Key.ELECTRICAL_TILT, Key.TOTAL_TILT)
_OF_ANTENNA = (*_POSITION, *_TILTS, *_POWERS, Key.AZIMUTH, Key.BANDS, Key.LENGTH)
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
_STEPS = sorted({round(1.3**power) for power in range(50)})


class Entries:
    """The cells of a sheet that go into a project, and could lower a field if they were misread."""

    def __init__(self, layout: Layout, evidence: Evidence, cap_db: float) -> None:
        """`cap_db` is the cap under which the attenuations will be used."""
        self._evidence, self._cap_db = evidence, cap_db
        wanted = [at for antenna in layout.antennas for at in antenna.at(*_OF_ANTENNA)]
        for antenna in layout.antennas:
            # The number of sub-arrays decides whether a correction factor is lawful.
            if (factor := evidence.figures.get(antenna(Key.CORRECTION_FACTOR))) and factor.value < 1:
                wanted.append(antenna(Key.SUB_ARRAYS))
        for place in layout.places:
            wanted += [*place.at(*_POSITION), *(at for column in layout.columns(place) for at in column.at(*_LOSSES))]
            if place(Key.X) not in evidence.cells:  # Then the place's position follows from the working.
                wanted += [at for column in layout.columns(place) for at in column.at(*_BEARING)]
        self.addresses = frozenset(at for at in wanted if at in evidence.cells)
        self._confirmed: dict[Address, bool] = {}

    def is_confirmed(self, at: Address) -> bool:
        """Returns whether the checks that hold rule out every likely other reading that would matter."""
        if at not in self._confirmed:
            read = self._evidence.figures[at]
            others = [other for other in lookalikes(read) if self._matters(at, read, other)]
            others += self._nearest_that_matter(at, read)
            self._confirmed[at] = not any(self._evidence.fitting(at, others, self._evidence.kept(at)))
        return self._confirmed[at]

    def _nearest_that_matter(self, at: Address, read: Figure) -> Iterator[Figure]:
        """Yields the least change upwards and downwards that would matter, as no slip need look like the truth."""
        if at.key is Key.BANDS:
            return
        # Each end of a range moves alone. A single tilt may be what is left of a range.
        is_range = len(read.numbers) > 1 or at.key in _TILTS
        ends = (read.value, read.numbers[-1]) if is_range else read.numbers
        for end, unit in product(range(len(ends)), (2 * read.rounding, -2 * read.rounding)):
            moved = ((*ends[:end], ends[end] + unit * steps, *ends[end + 1 :]) for steps in _STEPS)
            others = (Figure(numbers, read.decimals) for numbers in moved)
            yield from islice((other for other in others if self._matters(at, read, other)), 1)

    def _matters(self, at: Address, read: Figure, true: Figure) -> bool:
        if at.key in _LOSSES:
            return self._loss_db(at, read) - self._loss_db(at, true) > _HIDDEN_DB + NOISE
        if at.key is Key.BANDS:  # Only the outer edges decide a limit.
            return min(true.numbers) > 0 and any(end(true.numbers) != end(read.numbers) for end in (min, max))
        if at.key in (Key.AZIMUTH, Key.PLACE_AZIMUTH):
            hidden_deg = 1 if at.key is Key.AZIMUTH else 3
            return any(abs((a - b + 180) % 360 - 180) > hidden_deg for a, b in zip(read.arc, true.arc, strict=True))
        off = max(abs(read.numbers[end] - true.numbers[end]) for end in (0, -1))
        if at.key in (Key.X, Key.Y):
            return off > _HIDDEN_M + 4 * read.rounding + _HIDDEN_SHARE * self._distance_m(at)
        if at.key is Key.HORIZONTAL_DISTANCE:  # Steeply below an antenna, it hardly adds to the direct distance.
            direct = self._evidence.figures.get(at._replace(key=Key.DIRECT_DISTANCE), read)
            return off > _HIDDEN_M + 2 * _HIDDEN_SHARE * direct.value
        if at.key is Key.CORRECTION_FACTOR:
            return off > 0.01 + NOISE
        if at.key in (Key.Z, Key.HEIGHT, Key.LENGTH):
            return off > _HIDDEN_M + 2 * read.rounding
        return off > (0.5 if at.key in _TILTS else 2 * _HIDDEN_SHARE * abs(read.value))

    def _loss_db(self, at: Address, figure: Figure) -> float:
        if at.key not in _OTHER_CUT:
            return max(0, figure.value)
        other = self._evidence.figures.get(at._replace(key=_OTHER_CUT[at.key]))
        return min(max(0, figure.value) + (other.value if other else 0), self._cap_db)

    def _distance_m(self, at: Address) -> float:
        """Returns the least horizontal distance that the sheet prints for this place or antenna."""
        figures = self._evidence.figures
        results = (check.cells[0] for check in self._evidence.kept(at))
        return min((figures[one].value for one in results if one.key is Key.HORIZONTAL_DISTANCE), default=0)
