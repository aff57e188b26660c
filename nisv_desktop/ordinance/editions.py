"""The editions of the ordinance, with every difference between them as data.

No other code tells editions apart by name. A later edition is `replace(EDITION_2023, ...)` with what it changes.
"""

from dataclasses import dataclass, replace
from datetime import date

from nisv_desktop.model.project import Edition
from nisv_desktop.ordinance.clauses import Clause, annex_1
from nisv_desktop.support.translation import N_


@dataclass(frozen=True)
class Requirement:
    """One point that a house installation must meet."""

    key: str
    """The key of the owner's answer in the installation's `checklist`."""
    clause: Clause
    text: str


@dataclass(frozen=True, kw_only=True)
class EditionRules:
    """What one edition says on each point where editions differ. Numbers ("no.") are those of Annex 1."""

    title: str
    """What the user chooses it by, not yet translated."""
    as_of: date
    """The date of the consolidated text."""
    in_force: bool
    """Whether this is the law that applies today."""
    modified_old_counts_as_new: bool
    """Art. 9, no. 17: a modified old installation follows the rules for new ones, unless Annex 1 says otherwise.

    If not, Art. 9 para. 1 forbids an increase where the limit was already exceeded.
    """

    # Power lines
    one_old_line_makes_all_old: bool
    """Art. 3 para. 1: an installation of several lines is old if any of them is, not only if all are."""
    joins_overhead_and_cable_lines: bool
    """No. 12 para. 4: an overhead line and a cable line can form one installation."""
    near_zone_has_parallel_load_flow: bool
    """No. 12 para. 6: the near zone is calculated with the load of all circuits flowing the same way."""
    lists_line_modifications: bool
    """No. 12 para. 7 lists the modifications by letter. If not, para. 8 names them in one sentence."""
    lowered_current_kept_percent: float | None
    """No. 13 para. 3: the share of a year for which a lowered reference current must be kept. None if none is set."""
    lines_minimise_exceedance: bool
    """Nos. 15 para. 3, 16 para. 1 and 17 para. 4: measures must minimise the extent of the exceedance."""

    # Substations
    has_railway_substation_rules: bool
    """Nos. 32 para. 1 let. b and 33 para. 2: where a contact line is fed, return and mean currents count."""

    # House installations
    house_scope: Clause
    """The clause that says which house installations are covered."""
    house_duty: Clause
    """The clause that an unmet requirement falls under."""
    house_requirements: tuple[Requirement, ...]
    """No. 4: the points that a house installation must meet."""
    binds_old_houses: bool
    """No. 4: the requirements hold for old house installations too. No. 42 names new ones only."""

    # Railways
    counts_only_electrified_tracks: bool
    """No. 52 para. 2: only more electrified line tracks are a modification, not more tracks of any sort."""
    return_conductor_near_largest_currents: bool
    """Nos. 55 para. 2 let. a and 56: it belongs near the largest currents. If not, near the contact wire."""
    has_own_rule_for_modified_railways: bool
    """No. 57 para. 1 forbids an increase, and para. 2 allows exceptions. If not, Art. 9 para. 1 and no. 57 do."""

    # Mobile base stations
    reports_to_ofcom: bool
    """Art. 11a: the owner must report the data of the sheet and of the operation to OFCOM."""
    exempts_short_use: bool
    """No. 61 para. 1 let. d: antennas that transmit for less than 800 hours a year lie outside Annex 1."""
    has_correction_factor: bool
    """No. 63 para. 2 to 4: the ERP of an adaptive antenna may be lowered by a correction factor."""
    has_limit_for_all_other_bands: bool
    """No. 64 let. c covers "all other" installations, not just those in both a low and a high band."""


EDITION_2012 = EditionRules(
    title=N_("2012"),
    as_of=date(2012, 7, 1),
    in_force=False,
    modified_old_counts_as_new=False,
    one_old_line_makes_all_old=False,
    joins_overhead_and_cable_lines=True,
    near_zone_has_parallel_load_flow=False,
    lists_line_modifications=False,
    lowered_current_kept_percent=None,
    lines_minimise_exceedance=False,
    has_railway_substation_rules=False,
    house_scope=annex_1(41),
    house_duty=annex_1(42),
    house_requirements=(
        Requirement("state_of_the_art", annex_1(42), N_("It follows the recognised state of the art")),
        Requirement("star_shaped", annex_1(42, "", "a"), N_("Feeders leave the boards in a star, as far as possible")),
        Requirement("no_loops", annex_1(42, "", "b"), N_("Feeders form no loops")),
        Requirement("away_from_bedrooms", annex_1(42, "", "c"), N_("No main distribution lies near a sleeping area")),
    ),
    binds_old_houses=False,
    counts_only_electrified_tracks=False,
    return_conductor_near_largest_currents=False,
    has_own_rule_for_modified_railways=False,
    reports_to_ofcom=False,
    exempts_short_use=False,
    has_correction_factor=False,
    has_limit_for_all_other_bands=False,
)

EDITION_2023 = replace(
    EDITION_2012,
    title=N_("2023 (in force)"),
    as_of=date(2023, 11, 1),
    in_force=True,
    modified_old_counts_as_new=True,
    one_old_line_makes_all_old=True,
    joins_overhead_and_cable_lines=False,
    near_zone_has_parallel_load_flow=True,
    lists_line_modifications=True,
    lowered_current_kept_percent=98,
    lines_minimise_exceedance=True,
    has_railway_substation_rules=True,
    house_scope=annex_1(4, 1),
    house_duty=annex_1(4),
    house_requirements=(
        Requirement("field_minimised", annex_1(4, 2), N_("The magnetic flux density is minimised at every OMEN")),
        Requirement("follows_nin", annex_1(4, 3), N_("It follows the low-voltage installation standard (NIN)")),
    ),
    binds_old_houses=True,
    counts_only_electrified_tracks=True,
    return_conductor_near_largest_currents=True,
    has_own_rule_for_modified_railways=True,
    reports_to_ofcom=True,
    exempts_short_use=True,
    has_correction_factor=True,
    has_limit_for_all_other_bands=True,
)

EDITIONS: dict[Edition, EditionRules] = {"2023": EDITION_2023, "2012": EDITION_2012}
