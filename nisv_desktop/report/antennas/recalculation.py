"""The tab on which live formulas repeat the forecast for antennas, beside the program's values."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from math import inf

from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import absolute_coordinate
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet
from reportlab.pdfbase.pdfmetrics import stringWidth

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.assessment.antennas.forecast import Contribution, Forecast, Transmitters
from nisv_desktop.assessment.core.results import PlaceResult
from nisv_desktop.fields.antennas.far_field import FIELD_CONSTANT
from nisv_desktop.fields.antennas.sightlines import TOUCHING_M
from nisv_desktop.model.kinds.radio import RadarAntenna
from nisv_desktop.ordinance.clauses import annex_2
from nisv_desktop.ordinance.comparison import decimals_to_show
from nisv_desktop.report.antennas.antenna_rows import band, running_number
from nisv_desktop.report.core.blocks import Cell, Sheet, Tone
from nisv_desktop.report.core.cells import NOTHING, against_limit, compliance, entered, text_cell, yes_or_no
from nisv_desktop.report.core.fonts import BOLD
from nisv_desktop.report.core.paper import Page
from nisv_desktop.report.excel import looks
from nisv_desktop.report.excel.looks import Look
from nisv_desktop.report.excel.parts import GAP_PT
from nisv_desktop.report.excel.tab import Line, Tab, across, edges, line
from nisv_desktop.report.text.results_text import place_name, place_title
from nisv_desktop.support.translation import N_, _

MOST_CONTRIBUTIONS = 20_000

_HEADER_PT = 7
_NARROWEST_WORD_PT = 34
_COLUMN_MARGIN_PT = 7
_FIELD_DECIMALS = 3
_NOISE_DECIMALS = 11
_AGREEMENT = "0.000001"


@dataclass(frozen=True)
class _Column:
    key: str
    heading: str
    decimals: int = 0
    formula: str = ""
    """A template over the keys of the other columns, `power` and `cap`."""
    attribute: str = ""
    """The attribute of the contribution that fills a column without a formula."""
    look: Look = looks.GRID_FIGURE


_COLUMNS = (
    _Column("antenna", N_("Running number n")),
    _Column("erp", N_("ERP [W]"), 2, formula="{power}"),
    _Column("level", N_("Horizontal distance [m]"), 2, attribute="horizontal_distance_m", look=looks.INPUT),
    _Column("rise", N_("Difference in height [m]"), 2, attribute="height_difference_m", look=looks.INPUT),
    _Column("d", N_("d: direct distance [m]"), 2, formula=f"MAX(SQRT({{level}}^2+{{rise}}^2),{TOUCHING_M})"),
    _Column("h", N_("H: horizontal [dB]"), 2, attribute="horizontal_db", look=looks.INPUT),
    _Column("v", N_("V: vertical [dB]"), 2, attribute="vertical_db", look=looks.INPUT),
    _Column("directional", N_("H + V, capped [dB]"), 2, formula="MIN({h}+{v},{cap})"),
    _Column("gamma", "γ", 2, formula="10^({directional}/10)"),
    _Column("building", N_("Building [dB]"), 2, attribute="building_db", look=looks.INPUT),
    _Column("delta", "δ", 2, formula="10^({building}/10)"),
    _Column(
        "field", N_("En by formula [V/m]"), 3, formula=f"{FIELD_CONSTANT}/{{d}}*SQRT({{erp}}/({{gamma}}*{{delta}}))"
    ),
    _Column("program", N_("En by program [V/m]"), 3, attribute="field", look=looks.PROGRAM),
    _Column("limit", N_("Exposure limit [V/m]"), 2, attribute="exposure_limit", look=looks.INPUT),
    _Column("share", N_("En / exposure limit"), 4, formula="{field}/{limit}"),
)
_SUMMARY_HEADINGS = (
    N_("E by formula [V/m]"),
    N_("E by program [V/m]"),
    N_("Installation limit [V/m]"),
    N_("Exposure by formula [%]"),
    N_("Exposure by program [%]"),
    N_("Limits met, by formula"),
    N_("Limits met, by program"),
    N_("Formula and program agree"),
)


_SUM_NOTES = {
    "221": N_("The second table of each place holds no. 221: 100 % · Σ(En/exposure limit). The larger sum counts."),
    "223": N_(
        "The first table of each place holds the mean ERP and the mean over the scan, the second the pulse (no. 223). "
        "The larger sum counts."
    ),
}


def write_antenna_recalculation(result: AntennaResult, worksheet: Worksheet, sheet: Sheet) -> None:
    """Fills an empty worksheet with inputs and formulas that recalculate each place's field and exposure."""
    columns = _column_edges()
    _Recalculation(Tab(worksheet, sheet, Page(landscape=True), shares=columns), columns, result).write()


class _Recalculation:
    def __init__(self, tab: Tab, columns: Sequence[float], result: AntennaResult) -> None:
        self._tab = tab
        self._edges = columns
        self._result, self._figures = result, result.figures
        self._inputs: list[str] = []

    def write(self) -> None:
        places = _places_to_show(self._result)
        self._introduce(places)
        summaries = self._summaries(places)
        cap, limit = self._parameters()
        powers = self._powers()
        # Unlike the sheet's working, this holds exempt antennas at an OMEN too: they count for the exposure limit.
        sums, locations = list(self._figures.sums.values()), [place.location for place in places]
        by_sum = [chain.from_iterable(map(Forecast.workings, sum_.forecasts(locations))) for sum_ in sums]
        for place, summary, *workings in zip(places, summaries, *by_sum, strict=True):
            tables = [self._working(place, *pair, powers, cap) for pair in zip(sums, workings, strict=True)]
            ratios = [
                _root_of_squares(shares) if sum_.rule.of_squares else f"SUM({_range(shares)})"
                for sum_, (_fields, shares) in zip(sums, tables, strict=True)
            ]
            _complete(summary, tables[0][0], ratios, limit if place.limit is not None else None)
        self._mark_each_no(cell for summary in summaries for cell in (summary[-3], summary[-1]))
        self._refuse_bad_inputs()

    def _introduce(self, places: Sequence[PlaceResult]) -> None:
        notes = [
            _(
                "Blue cells are inputs and can be changed. White cells are formulas. Grey cells hold the program's "
                "values and stay as they are. If the formulas show nothing, leave the protected view."
            ),
            _(
                "En = 7/d · √(ERP/(γ·δ)), E = √ΣEn², exposure = 100 % · √Σ(En/exposure limit)², for this installation "
                "alone. Values are compared unrounded. Attenuations and limits do not follow a changed distance or "
                "power, and the other tabs do not follow this one."
            ),
        ]
        notes += [_(_SUM_NOTES[rule]) for rule in self._figures.sums if rule in _SUM_NOTES]
        if len(places) < len(self._result.places):
            note = _("Only the {shown} most exposed of {count} places are recalculated.")
            notes.append(note.format(shown=len(places), count=len(self._result.places)))
        self._tab.write(across(_("Recalculation"), looks.TITLE))
        for note in notes:
            self._tab.write(across(note, looks.BODY))

    def _summaries(self, places: Sequence[PlaceResult]) -> list[list[SheetCell]]:
        """Writes and returns a row for each place, with its formulas still to come."""
        shares = [0, *self._edges[-len(_SUMMARY_HEADINGS) - 1 :]]
        header = _header(shares, [_("Place"), *map(_, _SUMMARY_HEADINGS)], first=looks.GRID_HEADER)
        self._open(_("Results"), header, len(places))
        rows = []
        for place in places:
            percent, live = 100 * place.exposure_ratio, looks.GRID_FIGURE.toned(Tone.STRONG)
            cells = [
                (Cell(place_title(place.location)), looks.GRID),
                (Cell(0, decimals_to_show(place.field, place.limit, _FIELD_DECIMALS)), live),
                (against_limit(place.field, place.limit, _FIELD_DECIMALS), looks.PROGRAM),
                (Cell(NOTHING) if place.limit is None else Cell(0, 1), looks.GRID_FIGURE),
                (Cell(0, decimals_to_show(percent, 100, 2)), live),
                (against_limit(percent, 100, 2), looks.PROGRAM),
                (Cell(0), live),
                (compliance(place), looks.PROGRAM),
                (Cell(0), looks.GRID_FIGURE),
            ]
            rows.append(self._tab.write(line(shares, cells), [header]))
        return rows

    def _parameters(self) -> tuple[str, str]:
        """Writes the cap and the installation limit as inputs, and returns their addresses."""
        shares = [0, *self._edges[5:7]]
        self._open(_("Inputs for all places"), None, 2)
        cap_db = self._figures.transmitters.rules.directional_cap_db
        cap_input = (_("Cap on the directional attenuation [dB]"), None if cap_db == inf else cap_db)
        cap, limit = (
            self._input(
                self._tab.write(line(shares, [(Cell(label), looks.GRID), (entered(value, 1), looks.INPUT)]))[-1]
            )
            for label, value in (cap_input, (_("Installation limit [V/m]"), self._result.limit))
        )
        return cap, limit

    def _powers(self) -> dict[str, str]:
        """Writes each antenna's ERP once, so that a change reaches every place, and returns the addresses by id."""
        antennas, shares = self._figures.antennas, [0, self._edges[1], self._edges[3], *self._edges[5:7]]
        header = _header(shares, [_("Running number n"), _("Antenna number"), _("Frequency band [MHz]"), _("ERP [W]")])
        self._open("", header, len(antennas))
        addresses = {}
        for antenna in antennas:
            names = [running_number(self._result, antenna.id), text_cell(antenna.number), band(antenna)]
            cells = [*((name, looks.GRID_FIGURE) for name in names), (entered(antenna.erp_w, 2), looks.INPUT)]
            addresses[antenna.id] = self._input(self._tab.write(line(shares, cells), [header])[-1])
        return addresses

    def _working(
        self,
        place: PlaceResult,
        transmitters: Transmitters,
        working: Sequence[Contribution],
        powers: Mapping[str, str],
        cap: str,
    ) -> tuple[list[str], list[str]]:
        """Writes one sum at one place.

        Returns the addresses of the field's contributions and of all exposure shares.
        """
        left_out = self._figures.exemptions.keys() if place.location.kind == "omen" else set[str]()
        header = _header(self._edges, [_(column.heading) for column in _COLUMNS])
        rule, heading = transmitters.rule, place_name(place.location)
        if len(self._figures.sums) > 1:
            heading += f" · {annex_2(int(rule.rule))}"
        repeated = self._open(heading, header, len(working))
        fields, shares, inputs = [], [], []
        for term in sorted(working, key=lambda c: c.antenna.id in left_out):
            name = running_number(self._result, term.antenna.id)
            contents = [replace(name, mark="*") if term.antenna.id in left_out else name]
            contents += [Cell(getattr(term, column.attribute, 0), column.decimals) for column in _COLUMNS[1:]]
            cells = self._tab.write(line(self._edges, zip(contents, (c.look for c in _COLUMNS), strict=True)), repeated)
            at = {column.key: cell.coordinate for column, cell in zip(_COLUMNS, cells, strict=True)}
            power = powers[term.antenna.id]
            if isinstance(term.antenna, RadarAntenna) and not rule.of_pulses:
                power += f"*{term.antenna.duty_cycle:.15G}"
            for column, cell in zip(_COLUMNS, cells, strict=True):
                if column.formula:
                    cell.value = "=" + column.formula.format(power=power, cap=cap, **at)
            inputs.append([at[column.key] for column in _COLUMNS if column.look is looks.INPUT])
            shares.append(at["share"])
            if term.antenna.id not in left_out:
                fields.append(at["field"])
        self._inputs += map(_range, zip(*inputs, strict=True))
        if left_out:
            note = _("* Exempt from the installation limit: counts for the exposure, but not for E.")
            self._tab.write(across(note, looks.BODY.toned(Tone.NOTE)))
        return fields, shares

    def _open(self, heading: str, header: Line | None, rows: int) -> list[Line]:
        """Starts a table, and returns what heads it."""
        lines = [*([across(heading, looks.HEADING)] if heading else []), *([header] if header else [])]
        row_pt = self._tab.height_of([across("0", looks.GRID)])
        whole_pt = self._tab.height_of(lines) + rows * row_pt
        self._tab.space(GAP_PT)
        is_short = whole_pt < self._tab.height_pt * 0.6
        self._tab.keep_together(whole_pt if is_short else self._tab.height_of(lines) + 3 * row_pt)
        for row in lines:
            self._tab.write(row)
        return lines

    def _input(self, cell: SheetCell) -> str:
        self._inputs.append(cell.coordinate)
        return absolute_coordinate(cell.coordinate)

    def _mark_each_no(self, cells: Iterable[SheetCell]) -> None:
        if addresses := " ".join(cell.coordinate for cell in cells):
            red = DifferentialStyle(font=Font(bold=True, color=looks.RED))
            rule = Rule("cellIs", operator="equal", formula=[_literal(yes_or_no(False))], dxf=red)
            self._tab.worksheet.conditional_formatting.add(addresses, rule)

    def _refuse_bad_inputs(self) -> None:
        rule = DataValidation(type="decimal", operator="greaterThanOrEqual", formula1="0", sqref=" ".join(self._inputs))
        rule.showErrorMessage, rule.error = True, _("Enter a number that is not negative.")
        self._tab.worksheet.add_data_validation(rule)


def _complete(summary: Sequence[SheetCell], fields: Sequence[str], ratios: Sequence[str], limit: str | None) -> None:
    _place, field, program_field, own_limit, percent, program_percent, met, _program_met, agrees = summary
    field.value = f"={_root_of_squares(fields)}"
    percent.value = f"=100*MAX({','.join(ratios)})" if len(ratios) > 1 else f"=100*{ratios[0]}"
    bounds = [(percent, "100")]
    if limit is not None:
        own_limit.value = f"={limit}"
        bounds.append((field, own_limit.coordinate))
    # The rounding only absorbs floating-point noise, so that a value equal to the limit complies.
    met.value = _whether(f"ROUND({cell.coordinate}-{bound},{_NOISE_DECIMALS})<=0" for cell, bound in bounds)
    pairs = ((field, program_field), (percent, program_percent))
    agrees.value = _whether(f"ABS({live.coordinate}-{fixed.coordinate})<{_AGREEMENT}" for live, fixed in pairs)


def _places_to_show(result: AntennaResult) -> list[PlaceResult]:
    """Returns all the places, or the most exposed if all would make the workbook too large to use."""
    most = MOST_CONTRIBUTIONS // max(1, len(result.figures.antennas))
    ranked = sorted(result.places, key=lambda place: -max(place.share_of_limit or 0, place.exposure_ratio))
    kept = set(list(dict.fromkeys([*result.most_exposed_oka, *ranked]))[:most])
    return [place for place in result.places if place in kept]


def _column_edges() -> list[float]:
    """Returns edges that fit the longest word heading each column in this language, in the working or the results."""
    summary = ["" for _column in _COLUMNS[len(_SUMMARY_HEADINGS) :]] + [_(heading) for heading in _SUMMARY_HEADINGS]
    headings = (f"{_(column.heading)} {other}" for column, other in zip(_COLUMNS, summary, strict=True))
    longest_pt = (max(stringWidth(word, BOLD, _HEADER_PT) for word in heading.split()) for heading in headings)
    return edges(max(word_pt, _NARROWEST_WORD_PT) + _COLUMN_MARGIN_PT for word_pt in longest_pt)


def _header(shares: Sequence[float], headings: Sequence[str], first: Look = looks.GRID_FIGURE_HEADER) -> Line:
    styles = [first, *[looks.GRID_FIGURE_HEADER] * (len(headings) - 1)]
    styled = zip(headings, styles, strict=True)
    return line(shares, ((Cell(text), replace(look, size_pt=_HEADER_PT)) for text, look in styled))


def _range(addresses: Sequence[str]) -> str:
    return f"{addresses[0]}:{addresses[-1]}"


def _root_of_squares(addresses: Sequence[str]) -> str:
    """Returns the formula for the root of the sum of squares. SUMSQ passes over a repeated header in the range."""
    return f"SQRT(SUMSQ({_range(addresses)}))" if addresses else "0"


def _whether(conditions: Iterable[str]) -> str:
    return f"=IF(AND({','.join(conditions)}),{_literal(yes_or_no(True))},{_literal(yes_or_no(False))})"


def _literal(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
