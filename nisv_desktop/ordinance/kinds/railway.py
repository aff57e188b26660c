"""Annex 1 no. 5: railways."""

from dataclasses import replace

from nisv_desktop.model.kinds.railway import Railway
from nisv_desktop.ordinance.clauses import annex_1, article
from nisv_desktop.ordinance.duties import LegalStatus, Regime, Retrofit, two_proofs
from nisv_desktop.ordinance.editions import EditionRules
from nisv_desktop.support.translation import N_


def regime(status: LegalStatus, edition: EditionRules) -> Regime:
    """Returns what is asked of a new (no. 55), an old (no. 56) or a modified old railway (no. 57)."""
    if edition.return_conductor_near_largest_currents:
        fitted = N_("A return conductor is fitted as near as possible to the conductors with the largest currents.")
        to_fit = N_("The installation must be fitted with a return conductor.")
    else:
        fitted = N_("A return conductor is fitted as near as possible to the contact wire.")
        to_fit = N_("The installation must be fitted with a return conductor as near as possible to the contact wire.")
    proofs, retrofit = two_proofs(55, "return_conductor", fitted), Retrofit(annex_1(56), to_fit)
    if status is LegalStatus.NEW:
        return Regime(status, annex_1(55, 1), annex_1(55, 2), proofs)
    if status is LegalStatus.OLD:
        return Regime(
            status, annex_1(56), None, (replace(proofs[0], clause=annex_1(56)),), retrofit, binds_to_limit=False
        )
    has_own_rule = edition.has_own_rule_for_modified_railways
    rule, exception = (annex_1(57, 1), annex_1(57, 2)) if has_own_rule else (article(9, 1), annex_1(57))
    return Regime(status, rule, exception, proofs, retrofit, rule, binds_to_limit=False)


def lacks_return_conductor(railway: Railway) -> bool:
    """Returns whether the railway surely has no return conductor (no. 56). Any single conductor might be one."""
    return not (railway.return_conductors or railway.conductors)
