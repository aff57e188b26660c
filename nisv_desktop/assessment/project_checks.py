"""Findings about the project as a whole: its places, its form data and the exposure from everything together."""

from collections.abc import Iterator
from dataclasses import replace

from nisv_desktop.assessment.core.exposure import Exposure
from nisv_desktop.assessment.core.findings import (
    PLACE_KIND_NAMES,
    Finding,
    FindingType,
    Severity,
    Subject,
    quantity_words,
)
from nisv_desktop.assessment.core.placing import lies_in
from nisv_desktop.assessment.mandatory_fields import needs_sheet
from nisv_desktop.model.edits.variants import layout_of
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.ordinance.clauses import (
    EXPOSURE_EVERYWHERE,
    RECOMMENDED_METHOD,
    SHEET_DATA,
    SHEET_PLACES,
    annex_2,
    article,
)
from nisv_desktop.ordinance.comparison import exceeds, shown
from nisv_desktop.ordinance.decision import decide
from nisv_desktop.ordinance.editions import EDITIONS
from nisv_desktop.ordinance.exposure_limits import MAGNETIC_OVER_ELECTRIC_PULSE_SHARE, MAGNETIC_OVER_ELECTRIC_SHARE
from nisv_desktop.ordinance.forecast_rules import HEIGHT_ABOVE_FLOOR_M
from nisv_desktop.ordinance.modification.changes import Answer
from nisv_desktop.ordinance.summation import SUMS
from nisv_desktop.support.translation import N_

EXPOSURE_LIMIT_EXCEEDED = FindingType(
    "exposure_limit_exceeded",
    Severity.ERROR,
    EXPOSURE_EVERYWHERE,
    N_("{kind} {ids}: all installations together reach {percent} % of the exposure limit ({quantity})."),
    breaks_limit=True,
)
EXCEEDED_WITH_BACKGROUND = replace(
    EXPOSURE_LIMIT_EXCEEDED,
    template=N_(
        "{kind} {ids}: all installations and the background together reach {percent} % of the exposure limit "
        "({quantity})."
    ),
)
MAGNETIC_LIMIT_IN_DOUBT = FindingType(
    "magnetic_limit_in_doubt",
    Severity.WARNING,
    annex_2(11, 1),
    N_("{kind} {ids}: only the electric field is forecast. So near its limit, that for H or B may be exceeded."),
    on_sheet=True,
)
NO_INSTALLATION = FindingType("no_installation", Severity.ERROR, SHEET_DATA, N_("There is no installation."))
NO_OMEN = FindingType(
    "no_omen",
    Severity.ERROR,
    SHEET_PLACES,
    N_("No OMEN is listed, and no reason is given why there is none."),
)
NO_OKA = FindingType(
    "no_oka", Severity.ERROR, SHEET_PLACES, N_("No OKA is listed, and no reason is given why there is none.")
)
FEW_OMEN = FindingType(
    "fewer_than_three_omen",
    Severity.WARNING,
    SHEET_PLACES,
    N_("The ordinance asks for the three most exposed OMEN. The sheet lists only {count}."),
    on_sheet=True,
)
TOO_LOW = FindingType(
    "place_too_low",
    Severity.WARNING,
    RECOMMENDED_METHOD,
    N_("{kind} {ids} lies {height:.2f} m above the ground. Places are assessed 1.50 m above floor or ground."),
    on_sheet=True,
)
NO_PERMITTED_STATE = FindingType(
    "no_permitted_state",
    Severity.WARNING,
    SHEET_DATA,
    N_("An existing installation is changed, but its current data are missing: no permitted state is recorded."),
    on_sheet=True,
)
NEW_BUT_PERMITTED = FindingType(
    "new_with_permitted_state",
    Severity.WARNING,
    SHEET_DATA,
    N_("The project is declared as a new installation, but a permitted state is recorded."),
    remedy=N_("Check its type."),
    on_sheet=False,
)
UNDECLARED_MODIFICATION = FindingType(
    "modification_not_declared",
    Severity.ERROR,
    article(11, 1),
    N_("The project is declared as an update, but modifies the permitted state of installation {ids}."),
)
POSSIBLE_MODIFICATION = FindingType(
    "update_may_be_modification",
    Severity.WARNING,
    article(11, 1),
    N_("The project is declared as an update, but may modify the permitted state of installation {ids}."),
    on_sheet=True,
)
SUPERSEDED_EDITION = FindingType(
    "superseded_edition",
    Severity.WARNING,
    article(4, 1),
    N_("The site is assessed under the ordinance as of {edition}, which is no longer in force."),
    on_sheet=True,
)
ONLY_LISTED_PLACES = FindingType(
    "only_listed_places",
    Severity.ADVICE,
    article(3, 3),
    N_(
        "Of all OMEN, the verdict covers the listed ones only. Make sure that no more exposed flat, workplace, "
        "playground or vacant building plot is left out."
    ),
)
ONLY_ENTERED_SURROUNDINGS = FindingType(
    "only_entered_surroundings",
    Severity.ADVICE,
    article(3, 3),
    N_(
        "The verdict covers the listed places and the buildings and plots that are entered. Make sure that no "
        "building, playground or vacant building plot is missing."
    ),
)
UNCONFIRMED_READING = FindingType(
    "filed_values_unconfirmed",
    Severity.ERROR,
    SHEET_DATA,
    N_("Values read from {names} may be wrong, and are not confirmed: {count}, on page {pages}."),
    remedy=N_("Go to the cause to compare them with the page."),
)
REVIEWS_KEY = "filed_reviews"

_HEATING_BY_E, _PULSES_BY_E = (
    [(rule.rule, rule.quantity) for rule in SUMS].index((rule, "E")) for rule in ("222", "223")
)


def project_findings(project: Project, exposure: Exposure, pending: bool) -> Iterator[Finding]:
    """Checks the total exposure and height of each place, the edition and, if a sheet is due, what it must hold."""
    yield from _places(project, exposure)
    yield from _unconfirmed(project)
    if needs_sheet(project):
        yield from _completeness(project, pending)
        yield from _project_type(project)
        yield from _update(project)
    if not EDITIONS[project.ordinance].in_force:
        yield SUPERSEDED_EDITION(Subject("project", key="ordinance"), edition=project.ordinance)


def _unconfirmed(project: Project) -> Iterator[Finding]:
    if cells := [cell for review in project.filed_reviews for cell in review.unconfirmed]:
        names = ", ".join(review.name for review in project.filed_reviews)
        pages = ", ".join(map(str, sorted({cell.page for cell in cells})))
        yield UNCONFIRMED_READING(Subject("project", key=REVIEWS_KEY), names=names, count=len(cells), pages=pages)


def _places(project: Project, exposure: Exposure) -> Iterator[Finding]:
    exceeded = EXCEEDED_WITH_BACKGROUND if project.background_exposure else EXPOSURE_LIMIT_EXCEEDED
    figures = exposure.ratios.tolist(), exposure.sums[_HEATING_BY_E].tolist(), exposure.sums[_PULSES_BY_E].tolist()
    for column, (location, ratio, heating, pulses) in enumerate(zip(project.locations, *figures, strict=True)):
        kind = PLACE_KIND_NAMES[location.kind]
        if exceeds(ratio, 1):
            percent = shown(100 * ratio, 100, 1)
            quantity = quantity_words(SUMS[int(exposure.sums[:, column].argmax())].quantity)
            yield exceeded(Subject("location", (location.id,)), kind=kind, percent=percent, quantity=quantity)
        elif exceeds(heating * MAGNETIC_OVER_ELECTRIC_SHARE, 1):
            yield MAGNETIC_LIMIT_IN_DOUBT(Subject("location", (location.id,)), kind=kind)
        elif exceeds(pulses * MAGNETIC_OVER_ELECTRIC_PULSE_SHARE, 1):
            yield MAGNETIC_LIMIT_IN_DOUBT(Subject("location", (location.id,)), annex_2(11, 2), kind=kind)
        height = location.height_above_ground_m
        if height < HEIGHT_ABOVE_FLOOR_M - 0.005 and not location.origin and not _is_in_a_cellar(location, project):
            yield TOO_LOW(Subject("location", (location.id,), "z_m"), kind=kind, height=height)


def _is_in_a_cellar(location: Location, project: Project) -> bool:
    floor_m = location.z_m - HEIGHT_ABOVE_FLOOR_M
    return any(
        any(level_m < building.ground_m and abs(floor_m - level_m) < 0.005 for level_m in building.floors_m)
        and lies_in(location, building)
        for building in project.buildings
    )


def _completeness(project: Project, pending: bool) -> Iterator[Finding]:
    kinds = [location.kind for location in project.locations]
    omen_count = kinds.count("omen")
    if not project.installations:
        yield NO_INSTALLATION(Subject("project", key="installations"))
    # What the search may yet find is not missing.
    may_find_omen = pending and bool(project.buildings or project.plots)
    if omen_count == 0 and not may_find_omen and not project.sheet.no_omen_reason.strip():
        yield NO_OMEN(Subject("location"))
    if "oka" not in kinds and not pending and not project.sheet.no_oka_reason.strip():
        yield NO_OKA(Subject("location"))
    if 0 < omen_count < 3 and not may_find_omen:
        yield FEW_OMEN(Subject("location"), count=omen_count)
    if project.buildings or project.plots:
        yield ONLY_ENTERED_SURROUNDINGS(Subject("building"))
    elif omen_count:
        yield ONLY_LISTED_PLACES(Subject("location"))


def _project_type(project: Project) -> Iterator[Finding]:
    if project.sheet.project_type not in (None, "new") and project.permitted_variant is None:
        yield NO_PERMITTED_STATE(Subject("project", key="sheet.project_type"))
    # Marking what has just been filed as permitted is no contradiction yet.
    permitted = project.permitted_variant.installations if project.permitted_variant else ()
    if project.sheet.project_type == "new" and permitted not in ((), project.installations):
        yield NEW_BUT_PERMITTED(Subject("project", key="sheet.project_type"))


def _update(project: Project) -> Iterator[Finding]:
    """Checks that an update modifies nothing, as its sheet says."""
    if project.sheet.project_type != "update" or (permitted := project.permitted_variant) is None:
        return
    changes = decide(layout_of(project, permitted.name), project).changes
    for answer, type_ in ((Answer.YES, UNDECLARED_MODIFICATION), (Answer.MAYBE, POSSIBLE_MODIFICATION)):
        if ids := tuple(dict.fromkeys(change.installation for change in changes if change.answer is answer)):
            yield type_(Subject("project", ids, "sheet.project_type"))
