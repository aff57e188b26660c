"""What modifies a mobile base station: Annex 1 no. 62 para. 5 and 5bis."""

from collections.abc import Iterator
from dataclasses import replace

from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.ordinance.comparison import exceeds
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.ordinance.kinds.mobile import lowest_correction_factor
from nisv_desktop.ordinance.modification.antennas import CASES, Pair, antenna_changes
from nisv_desktop.ordinance.modification.changes import Answer, Change, States
from nisv_desktop.support.translation import N_

CORRECTION = annex_1(62, "5bis")


def cases(edition: EditionRules) -> dict[Clause, str]:
    """Returns the wording of each letter of no. 62 para. 5, and of para. 5bis where the edition has it."""
    listed = {annex_1(62, 5, letter): text for letter, text in CASES.items()}
    if edition.has_correction_factor:
        listed[CORRECTION] = N_("A correction factor for existing adaptive antennas is no modification")
    return listed


def changes(states: States) -> Iterator[Change]:
    """Yields the changes to mobile antennas, those of adaptive operation included."""
    return antenna_changes(states, "mobile", annex_1(62, 5), _adaptive_operation)


def _adaptive_operation(pair: Pair) -> Iterator[Change]:
    old, new = pair.old, pair.new
    if (new.adaptive and not old.adaptive) or (old.sub_arrays and new.sub_arrays and pair.differs("sub_arrays")):
        template = N_("Antenna {id} becomes adaptive or has other sub-arrays, so its pattern may differ.")
        yield pair.change("b", Answer.MAYBE, template)
    keys = "correction_factor", "adaptive", "sub_arrays", "power_limiter"
    if new.correction_factor == 1 or exceeds(new.erp_w, old.erp_w) or not pair.differs(*keys):
        return
    if not (old.adaptive and _may_be_corrected(new, pair.states.rules)):
        if exceeds(new.max_erp_w, old.erp_w):
            template = N_(
                "Antenna {id}: the maximum ERP of {new:.0f} W is above the permitted {old:.10g} W. "
                "Only a lawful correction factor for an existing adaptive antenna would make up for that."
            )
            yield pair.change("d", Answer.YES, template, old=old.erp_w, new=new.max_erp_w)
    elif new.correction_factor < old.correction_factor:
        template = N_(
            "Antenna {id}: a correction factor of {factor:g} is applied. It needs an automatic power limitation and "
            "an updated sheet (no. 63), and courts require a permit for it."
        )
        yield replace(pair.change("", Answer.NO, template, factor=new.correction_factor), clause=CORRECTION)


def _may_be_corrected(antenna: Antenna, edition: EditionRules) -> bool:
    limited = antenna.adaptive and antenna.power_limiter is not False
    high_enough = not exceeds(lowest_correction_factor(antenna.sub_arrays or 0), antenna.correction_factor)
    return edition.has_correction_factor and limited and high_enough
