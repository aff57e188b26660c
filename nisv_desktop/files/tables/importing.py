"""What a table is understood to say, and the project that results. Nothing here changes anything."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from nisv_desktop.files.tables.accounting import account_for_headers, with_title_words, without_hidden
from nisv_desktop.files.tables.antennas import NEEDED_KEYS, with_antennas
from nisv_desktop.files.tables.cells import Columns
from nisv_desktop.files.tables.choices import Choices, Notes, some_of
from nisv_desktop.files.tables.grid import Sheet
from nisv_desktop.files.tables.headers import (
    KIND_NAMES,
    LEFT_OUT,
    MEANINGS,
    RESULT,
    UNKNOWN,
    TableKind,
    meaning_of,
    misspelt_meaning,
    plain_words,
)
from nisv_desktop.files.tables.layout import LAYOUT_NAMES, Layout, Table, header_line, known_meaning, table_on
from nisv_desktop.files.tables.locations import with_locations
from nisv_desktop.files.tables.positions import HEIGHT_KEYS, HORIZONTAL_KEYS
from nisv_desktop.files.tables.powers import names_radiated_power
from nisv_desktop.files.tables.questions import OpenQuestionError
from nisv_desktop.files.tables.source import Source
from nisv_desktop.files.tables.tilts import TiltSign, tilt_sign
from nisv_desktop.model.edits import project_edits
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import MAX_ANTENNAS, MAX_LOCATIONS, Project, Variant
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _

_MOST: dict[TableKind, int] = {"antennas": MAX_ANTENNAS, "locations": MAX_LOCATIONS}
_ONLY_OF_ANTENNAS = {"erp_w", "max_erp", "feed_power", "band_mhz", "electrical_tilt_deg", "mechanical_tilt_deg"}
_SURE_HEADERS = 3


@dataclass(frozen=True)
class Candidate:
    """One way to read a sheet, with the number of headers that speak for it."""

    sheet: Sheet
    kind: TableKind
    layout: Layout
    known_headers: int


@dataclass
class Understanding:
    """The outcome of reading a table, as far as reading got.

    With an `error` there is no `project`, but the headers may be there to correct.
    """

    found: Candidate
    table: Table = field(default_factory=lambda: Table((), ()))
    keys: Sequence[str] = ()
    """The meaning of each header."""
    notes: Notes = field(default_factory=Notes)
    sign: TiltSign | None = None
    records: Sequence[Antenna | Location] = ()
    project: Project | None = None
    error: InputError | None = None
    question: OpenQuestionError | None = None
    """The error as a question, if an answer would lift it."""


def understand(source: Source, project: Project, choices: Choices) -> Understanding:
    """Reads the sheet that fits best, and returns what it says and the project with its records in it.

    An error is part of the outcome: it raises only if the chosen sheet does not exist.
    """
    sheets = [sheet for sheet in source.sheets if choices.sheet in (None, sheet.name) or not sheet.name]
    if not sheets:
        message = _("has no sheet “{name}”, only: {names}")
        names = some_of([sheet.name for sheet in source.sheets])
        raise InputError(message.format(name=choices.sheet, names=names), file=source.name)
    candidates = list(_candidates(sheets, choices))
    best = max(candidates, key=_rank)
    result = Understanding(best)
    permitted = best.sheet.permitted
    rivals = (other for other in candidates if other.known_headers >= _SURE_HEADERS and other.kind == best.kind)
    others = dict.fromkeys(rival.sheet.name for rival in rivals)
    if names_left := [name for name in others if name not in (best.sheet.name, permitted and permitted.name)]:
        result.notes.warn(_("only the sheet “{name}” is imported, not these").format(name=best.sheet.name), *names_left)
    try:
        _read(result, project, choices)
    except OpenQuestionError as question:
        result.question, result.project = question, None
        result.error = InputError(question.cause).located(file=source.name, place=best.sheet.name)
    except InputError as error:
        columns = zip(result.table.headers, result.keys, strict=False)
        unknown = [f"“{header[:40]}”" for header, key in columns if not key]
        hint = _("; not understood: {headers}").format(headers=some_of(unknown)) if unknown and not error.place else ""
        failure = InputError(error.cause + hint, place=error.place)
        result.error, result.project = failure.located(file=source.name, place=best.sheet.name), None
    return result


def kinds_in(source: Source, choices: Choices) -> list[TableKind]:
    """Returns the kinds of table that the sheets' headers clearly show, antennas first."""
    bests = (max(_candidates([sheet], choices), key=_rank) for sheet in source.sheets)
    found = {best.kind for best in bests if best.known_headers >= _SURE_HEADERS}
    return [kind for kind in KIND_NAMES if kind in found]


def _rank(candidate: Candidate) -> tuple[bool, bool, int, bool]:
    sure, sheet = candidate.known_headers >= _SURE_HEADERS, candidate.sheet
    # The gathered sheets come in their order of merit, whatever their number of columns.
    merit = 100 if sure and sheet.gathered else candidate.known_headers
    return sure, not sheet.hidden, merit, candidate.kind == "locations" and not sheet.gathered


def _candidates(sheets: Sequence[Sheet], choices: Choices) -> Iterator[Candidate]:
    for sheet in sheets:
        for layout in [choices.layout] if choices.layout else LAYOUT_NAMES:
            keys = {kind: header_line(sheet, kind, layout, choices.corrections.get(kind, {}))[1] for kind in KIND_NAMES}
            likely = "antennas" if keys["antennas"] & _ONLY_OF_ANTENNAS else "locations"
            for kind in [choices.kind] if choices.kind else KIND_NAMES:
                count = len(keys[kind])
                yield Candidate(sheet, kind, layout, count if kind == likely else min(count, _SURE_HEADERS - 1))


def _read(result: Understanding, project: Project, choices: Choices) -> None:
    found, notes = result.found, result.notes
    table = result.table = table_on(found.sheet, found.kind, found.layout, choices.corrections.get(found.kind, {}))
    keys = result.keys = _keys(table.headers, found.kind, choices, notes)
    if len(table.lines) > _MOST[found.kind]:
        message = _("has {count} records, and a project may have at most {most}")
        raise InputError(message.format(count=len(table.lines), most=_MOST[found.kind]))
    if table.skipped:
        notes.warn(_("sums and notes are left out"), *table.skipped)
    table = without_hidden(found.sheet, table, keys, choices, notes)
    if not table.lines:
        raise InputError(_("holds no table with a header and at least one record"))
    if found.kind == "locations":
        corrections = choices.corrections.get("locations", {})
        if not corrections and len(header_line(found.sheet, "antennas", found.layout, {})[1] & _ONLY_OF_ANTENNAS) > 1:
            raise InputError(_("this is a table of antennas, not of places"), place=_("header"))
    columns = _accounted_columns(table, keys, found.kind, choices, notes)
    if found.kind == "locations":
        result.project, result.records = with_locations(project, columns, choices)
        return
    sign = result.sign = tilt_sign(columns)
    if choices.downtilt is None and sign.basis in ("evident", "doubtful"):
        tell = notes.warn if sign.basis == "doubtful" else notes.assume
        positive = _("a positive tilt is taken to point down, as planning tools write it; the signs are reversed")
        tell(positive if sign.downtilt == "positive" else _("a negative tilt is taken to point down, as on the form"))
    result.project, result.records = with_antennas(project, columns, choices, choices.downtilt or sign.downtilt)
    if found.sheet.permitted:
        result.project = _with_permitted(result.project, project, found.sheet.permitted, choices, notes)


def _accounted_columns(table: Table, keys: list[str], kind: TableKind, choices: Choices, notes: Notes) -> Columns:
    """Returns the table's columns, once every question about its headers and titles is answered."""
    needed = NEEDED_KEYS if kind == "antennas" else (HORIZONTAL_KEYS, HEIGHT_KEYS)
    # A table that lacks a needed column is refused for that, which no answer would mend.
    if all(set(keys).intersection(any_of) for any_of in needed):
        account_for_headers(table, keys, kind, choices, notes)
        titled = with_title_words(table, keys, choices, notes)
        for index, (before, header) in enumerate(zip(table.headers, titled.headers, strict=True)):
            if header != before and keys[index] == "z_m" and meaning_of(header, kind) == "above_ground":
                keys[index] = "above_ground"
        table = titled
    return Columns(table, keys, MEANINGS[kind], notes)


def _keys(headers: Sequence[str], kind: TableKind, choices: Choices, notes: Notes) -> list[str]:
    corrections = choices.corrections.get(kind, {})
    keys = [known_meaning(header, kind, corrections) for header in headers]
    radiated = any(key == "erp_w" and names_radiated_power(header) for key, header in zip(keys, headers, strict=True))
    for index, header in enumerate(headers):
        if plain_words(header) in corrections:
            if meaning := MEANINGS[kind].get(keys[index]):
                notes.assume(_("“{header}” means “{meaning}”, as chosen").format(header=header, meaning=meaning.name))
            continue
        if keys[index] == "erp_w" and not names_radiated_power(header) and (radiated or "gain" in keys):
            keys[index] = "feed_power"
        elif keys[index] == UNKNOWN and (guess := misspelt_meaning(header, kind)) and guess not in keys:
            keys[index] = guess
            notes.assume(_("“{header}” means “{meaning}”").format(header=header, meaning=MEANINGS[kind][guess].name))
    for key, header in zip(keys, headers, strict=True):
        if key == UNKNOWN:
            notes.warn(_("“{header}” is not understood and is left out").format(header=header[:80]))
        elif key in (RESULT, LEFT_OUT):
            reason = _("results are left out and calculated afresh") if key == RESULT else _("left out as chosen")
            notes.assume(reason, f"“{header[:40]}”")
    return keys


def _with_permitted(project: Project, before: Project, sheet: Sheet, choices: Choices, notes: Notes) -> Project:
    """Adds the workbook's permitted state, but only to a project that had no antennas, where all ids stay the same."""
    if before.antennas_of_all_variants or before.permitted_variant:
        notes.warn(_("the workbook's permitted state is left out, as the project already has antennas"))
        return project
    current = Understanding(Candidate(sheet, "antennas", "rows", 0))
    _read(current, Project(site=project.site, patterns=project.patterns), replace(choices, replace=False))
    assert current.project is not None
    name = project_edits.unused_name(_("Permitted state"), {variant.name for variant in project.variants})
    variant = Variant(name=name, permitted=True, installations=current.project.installations)
    notes.assume(_("the workbook's current data are the permitted state"))
    return project.replace(patterns=current.project.patterns, variants=(*project.variants, variant))
