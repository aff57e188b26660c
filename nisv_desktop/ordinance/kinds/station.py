"""Annex 1 nos. 2 and 3: transformer stations and substations."""

from nisv_desktop.model.kinds.station import Run, Station, Transformer
from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.duties import ALL_MEASURES, LegalStatus, Proof, Regime, binding_regime
from nisv_desktop.ordinance.editions import EDITIONS, EditionRules

HIGH_VOLTAGE_ABOVE_KV = 1


def has_high_voltage(station: Station) -> bool:
    """Returns whether any part of the station is above 1 kV.

    Conductors that are given directly count as high voltage, and so does a station without any parts.
    """
    voltages_kv = [
        *(transformer.upper_voltage_kv for transformer in station.transformers),
        *map(station.voltage_of, station.runs),
    ]
    return bool(station.conductors) or not voltages_kv or max(voltages_kv) > HIGH_VOLTAGE_ABOVE_KV


def exemption(station: Station, chapter: int) -> Clause | None:
    """Returns no. 21 or 31 if it takes the station out of Annex 1 for lack of high voltage, else None.

    A station that is filed under the wrong one of the two keeps its limit.
    """
    return None if has_high_voltage(station) else annex_1(10 * chapter + 1)


def chapter_of(transformer: Transformer) -> int | None:
    """Returns the chapter of Annex 1 for a transformer: 2 from high to low voltage, 3 between high ones, else None."""
    if transformer.upper_voltage_kv <= HIGH_VOLTAGE_ABOVE_KV:
        return None
    return 3 if transformer.lower_voltage_kv > HIGH_VOLTAGE_ABOVE_KV else 2


def has_railway_rules(station: Station, edition: Edition) -> bool:
    """Returns whether nos. 32 para. 1 let. b and 33 para. 2, on feeding a contact line, apply to the station."""
    return station.supplies_contact_line and EDITIONS[edition].has_railway_substation_rules


def reference_current_a(station: Station, run: Run, edition: Edition) -> float:
    """Returns the current of a run in the reference operating mode (nos. 23 and 33).

    Without a mean current, a railway's feeder too is taken at rated power.
    """
    transformer = station.transformer_of(run)
    if transformer is None:
        return run.current_a or 0
    whole_a = transformer.rated_current_a(run.side)
    if run.side != "upper" and has_railway_rules(station, edition) and transformer.mean_current_a:
        whole_a = transformer.mean_current_a
    return whole_a * run.share_percent / 100


def highest_current_a(station: Station, run: Run, edition: Edition) -> float:
    """Returns the current of a run at the highest load, for which the exposure limit holds (Art. 14 para. 4)."""
    if run.max_current_a is not None:
        return run.max_current_a
    transformer, reference_a = station.transformer_of(run), reference_current_a(station, run, edition)
    rated_a = transformer.rated_current_a(run.side) * run.share_percent / 100 if transformer else reference_a
    return max(rated_a * station.highest_load_percent / 100, reference_a)


def station_regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a transformer station, old or new (no. 25)."""
    return binding_regime(25, (Proof("measures", annex_1(25, 2), ALL_MEASURES),), status, edition)


def substation_regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a substation, old or new (no. 35)."""
    return binding_regime(35, (Proof("measures", annex_1(35, 2), ALL_MEASURES),), status, edition)
