"""The likely cause of a difference: the sheet's own figures, or a known slip that gives the claimed value."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from math import hypot, log10

import numpy as np

from nisv_desktop.assessment.antennas.figures import AntennaFigures
from nisv_desktop.assessment.antennas.forecast import Contribution, Forecast, Transmitters
from nisv_desktop.assessment.core.results import InstallationResult, has_figures
from nisv_desktop.assessment.kinds.mobile.figures import MobileFigures
from nisv_desktop.fields.antennas.antenna_array import AntennaArray
from nisv_desktop.fields.antennas.far_field import field_v_per_m
from nisv_desktop.model.claims import Address, Figure
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location
from nisv_desktop.model.surroundings import STOREY_M
from nisv_desktop.ordinance.forecast_rules import FORECAST_RULES
from nisv_desktop.ordinance.kinds.mobile import BandClass, objection_distance_m, perimeter_radius_m
from nisv_desktop.studies.rechecking.claims import Checked, agrees
from nisv_desktop.support.translation import _

Working = dict[str, Contribution]
"""The contributions to the field at one place, by antenna id."""


class Causes:
    """Explains, in the current language, why claimed figures differ from one installation's recalculation."""

    def __init__(self, result: InstallationResult, claimed: Mapping[Address, float]) -> None:
        self._result, self._claimed = result, claimed
        self._working, self._slips = cache(self._working_at), cache(self._slips_at)

    def of(self, checked: Checked) -> str:
        """Returns the likely cause of a difference. Empty if there is no difference, or no cause can be told."""
        at, claimed, own = checked.address, checked.claimed, checked.recalculated
        if claimed is None or not checked.differs:
            return ""
        if own is None:
            return _("The project has no such figure.")
        if agrees(at.figure, claimed, own):
            return _("The difference lies within the sheet's rounding, but the recalculation exceeds the limit.")
        if not at.location:
            return next(self._of_installation(at, claimed), "")
        if not has_figures(self._result, AntennaFigures):
            return ""
        found = self._of_antenna(at, claimed, own) if at.antenna else self._of_place(at, claimed, own)
        return next(found, "")

    def _of_installation(self, at: Address, claimed: float) -> Iterator[str]:
        result = self._result
        if not has_figures(result, MobileFigures) or result.limit is None:
            return
        if at.figure == "limit":
            text = _("The entered bands give a limit of {limit:.1f} V/m under {clause}.")
            yield text.format(limit=result.limit, clause=result.figures.limit_clause)
            return
        named = (group for group in result.figures.groups if group.name == f"{at.installation}/{at.group}")
        antennas = next(named, result.figures.regulated)
        if (bands := antennas.bands) is None:
            return

        def value(bands: BandClass, erp_w: float) -> float:
            if at.figure == "objection_distance_m":
                return objection_distance_m(bands.limit_v_per_m, erp_w)
            return perimeter_radius_m(bands, erp_w) if at.figure == "perimeter_m" else erp_w

        erp_w = antennas.sector.erp_w
        for other in BandClass:
            if agrees(at.figure, claimed, value(other, erp_w)):
                yield _("It fits an installation limit of {limit:.1f} V/m.").format(limit=other.limit_v_per_m)
        if agrees(at.figure, claimed, value(bands, sum(antenna.erp_w for antenna in antennas.antennas))):
            yield _("It fits the ERP of all antennas, not that of the worst 90° sector.")
        in_sector = [antenna for antenna in antennas.antennas if antenna.id in antennas.sector.antenna_ids]
        less = [a.id for a in in_sector if agrees(at.figure, claimed, value(bands, max(0, erp_w - a.erp_w)))]
        if less:
            yield _("It fits if antenna {ids} is left out.").format(ids=" / ".join(less))
        if at.figure != "erp90_w":
            yield _("It corresponds to an ERP90 of {erp:.0f} W.").format(erp=(claimed / value(bands, 1)) ** 2)

    def _of_place(self, at: Address, claimed: float, own: float) -> Iterator[str]:
        working = self._working(at.location)
        given = {id_: self._claimed.get(at._replace(figure="field", antenna=id_)) for id_ in working}
        fields = {id_: part.field if (value := given[id_]) is None else value for id_, part in working.items()}
        by_sheet = _total(at.figure, {id_: replace(part, field=fields[id_]) for id_, part in working.items()})
        differing = [id_ for id_, part in working.items() if not agrees("field", fields[id_], part.field)]
        if differing and agrees(at.figure, claimed, by_sheet):
            yield _("It follows from the claimed contribution of antenna {ids}.").format(ids=", ".join(differing))
        if working and None not in given.values() and not agrees(at.figure, claimed, by_sheet):
            yield _("The sheet's own contributions give {value:.2f}.").format(value=by_sheet)
        slips = self._slips(at.location)
        fitting = [text for text, other in slips if agrees(at.figure, claimed, _total(at.figure, other))]
        without = {id_: _total(at.figure, {a: b for a, b in working.items() if a != id_}) for id_ in working}
        if less := [id_ for id_, value in without.items() if agrees(at.figure, claimed, value)]:
            fitting.append(_("It fits if antenna {ids} is left out.").format(ids=" / ".join(less)))
        if fitting:
            yield " ".join(fitting)
        yield from _as_attenuation(claimed, own)

    def _of_antenna(self, at: Address, claimed: float, own: float) -> Iterator[str]:
        column = self._working(at.location)[at.antenna]
        if at.figure == "distance_m" and agrees(at.figure, claimed, column.horizontal_distance_m):
            yield _("It is the horizontal distance.")
        if at.figure == "field":
            yield from self._by_own_column(at, claimed, column)
        slips = ((text, getattr(other[at.antenna], at.figure)) for text, other in self._slips(at.location))
        if fitting := [text for text, value in slips if agrees(at.figure, claimed, value)]:
            yield " ".join(fitting)
        if at.figure == "field":
            yield from _as_attenuation(claimed, own)
        elif at.figure == "distance_m":
            yield _("The position or height of the place or of the antenna differs.")
        elif at.figure == "building_db":
            yield _("The sheet assumes another building shell.")
        elif at.figure == "directional_db" and (parts := self._claimed_directional_db(at, column)) is not None:
            if agrees(at.figure, claimed, parts):
                yield _("It follows from the claimed horizontal and vertical attenuation.")
        elif not column.stated and column.antenna.pattern is None:
            yield _("The antenna has neither a pattern nor a stated attenuation here.")
        elif not column.stated:
            yield _("The sheet uses another diagram, or reads it at another angle.")

    def _by_own_column(self, at: Address, claimed: float, column: Contribution) -> Iterator[str]:
        def given(figure: Figure) -> float | None:
            return self._claimed.get(at._replace(figure=figure))

        distance_m, building_db = given("distance_m"), given("building_db")
        if (directional_db := given("directional_db")) is None:
            directional_db = self._claimed_directional_db(at, column)
        loss_db = column.directional_db if directional_db is None else directional_db
        loss_db += column.building_db if building_db is None else building_db
        inputs = [[column.antenna.mean_erp_w], [distance_m or column.distance_m], [loss_db]]
        by_sheet = field_v_per_m(*np.array(inputs)).item()
        if agrees("field", claimed, by_sheet):
            yield _("It follows from the distance and attenuations claimed for this antenna.")
        elif distance_m and given("directional_db") is not None:
            yield _("The sheet's own distance and attenuations give {value:.2f} with this ERP.").format(value=by_sheet)

    def _claimed_directional_db(self, at: Address, column: Contribution) -> float | None:
        assert has_figures(self._result, AntennaFigures)
        level, upright = (self._claimed.get(at._replace(figure=figure)) for figure in ("horizontal_db", "vertical_db"))
        if level is None and upright is None:
            return None
        vertical_db = column.vertical_db if upright is None else upright
        total = (column.horizontal_db if level is None else level) + vertical_db
        return min(total, self._result.figures.transmitters.rules.directional_cap_db)

    def _working_at(self, location_id: str) -> Working:
        assert has_figures(self._result, AntennaFigures)
        [working] = self._result.figures.workings([self._result.places_by_id[location_id].location])
        return {part.antenna.id: part for part in working}

    def _slips_at(self, location_id: str) -> list[tuple[str, Working]]:
        """Other ways to fill in the sheet, each with the working that it gives."""
        result, counted = self._result, self._working(location_id)
        if not has_figures(result, MobileFigures):
            return []
        return [
            (text, {c.antenna.id: c for c in Forecast(source, [place]).workings()[0] if c.antenna.id in counted})
            for text, source, place in _slips(result.figures.transmitters, result.places_by_id[location_id].location)
        ]


def _slips(own: Transmitters, place: Location) -> Iterator[tuple[str, Transmitters, Location]]:
    for year, rules in FORECAST_RULES.items():
        if rules != own.rules:
            text = _("It fits the forecast rules of {year}, with a cap of {cap:g} dB.")
            yield text.format(year=year, cap=rules.directional_cap_db), replace(own, rules=rules), place
    for text, change in (
        (_("It fits the lowest tilt alone, not the whole range."), lambda a: _tilted(a, lambda low, high: (low, low))),
        (
            _("It fits the highest tilt alone, not the whole range."),
            lambda a: _tilted(a, lambda low, high: (high, high)),
        ),
        (_("It fits tilts with the opposite sign."), lambda a: _tilted(a, lambda low, high: (-high, -low))),
        (_("It fits if the mechanical tilt is left out."), lambda a: a.replace(mechanical_tilt_deg=(0, 0))),
        (
            _("It fits if the correction factor is applied twice."),
            lambda a: a.replace(erp_w=a.erp_w * a.correction_factor),
        ),
    ):
        if (antennas := tuple(map(change, own.antennas))) != own.antennas:
            yield text, replace(own, antennas=antennas, array=AntennaArray.of(antennas, own.patterns, False)), place
    if place.height_above_ground_m > STOREY_M:
        yield _("It fits a place one floor lower (2.8 m)."), own, place.model_copy(update={"z_m": place.z_m - STOREY_M})


def _tilted(antenna: Antenna, change: Callable[[float, float], tuple[float, float]]) -> Antenna:
    mechanical_deg = change(*antenna.mechanical_tilt_deg)
    return antenna.replace(mechanical_tilt_deg=mechanical_deg, electrical_tilt_deg=change(*antenna.electrical_tilt_deg))


def _total(figure: Figure, working: Working) -> float:
    if figure == "field":
        return hypot(*(part.field for part in working.values()))
    return 100 * hypot(*(part.field / part.exposure_limit for part in working.values()))


def _as_attenuation(claimed: float, own: float) -> Iterator[str]:
    if claimed and own:
        text = _("No cause is found. It corresponds to {db:+.1f} dB of attenuation.")
        yield text.format(db=20 * log10(own / claimed))
