"""A comparison as a document, in the language of the project's data sheet."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from nisv_desktop.model.edits.variants import layout_of, printed_name, variant_names
from nisv_desktop.model.location import Location
from nisv_desktop.model.project import Project
from nisv_desktop.report.comparison.captions import curves_caption, map_caption
from nisv_desktop.report.comparison.drawings import curves_drawing, map_drawing
from nisv_desktop.report.comparison.modification import modification_blocks
from nisv_desktop.report.comparison.tables import differences_note, overview_blocks, places_table
from nisv_desktop.report.core.blocks import Part, Picture, Sheet, Text, Title, Tone
from nisv_desktop.report.core.cells import joined
from nisv_desktop.studies.comparison.pictures import curves, difference_maps
from nisv_desktop.studies.comparison.variants import MOST_COMPARED, Comparer, Comparison
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _, language

_PICTURE_SHARE = 0.95


def comparisons_of_all_variants(project: Project, installation_id: str | None, code: str | None) -> list[Sheet]:
    """Returns a comparison of all variants for the named installation, or for each. Raises `InputError`.

    The first variant is the reference. Where there are too many for one comparison, several share it.
    """
    reference, *others = variant_names(project)
    if not others:
        raise InputError(_("the project has only one variant, so there is nothing to compare"))
    layouts = (layout_of(project, name) for name in (reference, *others))
    installations = dict.fromkeys((one.id, one.kind) for layout in layouts for one in layout.installations)
    chosen = [(id_, kind) for id_, kind in installations if installation_id in (None, id_)]
    if not installations:
        raise InputError(_("the project has no installation to write a data sheet for"))
    if not chosen:
        raise InputError(_("None of these variants has installation {id}.").format(id=installation_id))
    comparer, step, sheets = Comparer(project), MOST_COMPARED - 1, []
    for (id_, kind), start in product(chosen, range(0, len(others), step)):
        names = [reference, *others[start : start + step]]
        held = {(one.id, one.kind) for name in names for one in layout_of(project, name).installations}
        if (id_, kind) in held and (comparison := comparer.compare(names, id_, kind)):
            sheets.append(comparison_sheet(comparison, comparison.worst_place, code))
    return sheets


def comparison_sheet(comparison: Comparison, place: Location | None, code: str | None = None) -> Sheet:
    """Returns the comparison as a document for PDF or workbook. Its curves and maps run through the place."""
    project = comparison.project
    code = code or project.sheet.language
    with language(code):
        named = tuple(replace(variant, name=printed_name(variant.name)) for variant in comparison.variants)
        comparison = replace(comparison, variants=named)
        wording = _("Ordinance {edition}, forecast rules {rules}")
        rules = wording.format(edition=project.ordinance, rules=project.forecast)
        return Sheet(
            name=comparison.leading.installation.id,
            title=_("Comparison of variants"),
            header=joined((project.sheet.company.name, project.site.name), " · "),
            footer=joined((rules, _("This comparison is no site data sheet.")), " · "),
            stamp="",
            parts=tuple(_parts(comparison, place)),
            language=code,
            assessment=comparison.variants[0].assessment,
            result=comparison.leading,
        )


def _parts(comparison: Comparison, place: Location | None) -> Iterator[Part]:
    installation, wide = comparison.leading.installation, len(comparison.variants) > 3
    named = f"{_('Installation')} {installation.id}"
    subtitle = joined((named, installation.name, comparison.project.site.name), " · ")
    yield Part(_("Overview"), (Title(_("Comparison of variants"), subtitle), *overview_blocks(comparison)), wide)
    if (table := places_table(comparison)).rows:
        yield Part(_("Places"), (Title(_("Places")), table, Text(differences_note(comparison), Tone.NOTE)), wide)
    line, title = curves(comparison, place), _("Field strength versus distance")
    picture = Picture(partial(curves_drawing, comparison, line), curves_caption(line), _PICTURE_SHARE)
    yield Part(_("Curves"), (Title(title), picture), landscape=True)
    for found in difference_maps(comparison, place):
        picture = Picture(partial(map_drawing, comparison, found), map_caption(comparison, found), _PICTURE_SHARE)
        yield Part(_("Difference map"), (Title(_("Difference map"), found.name), picture), landscape=True)
    for variant in comparison.variants:
        if variant.decision:
            blocks = modification_blocks(variant.decision, [variant.minor_change] if variant.minor_change else [])
            yield Part(_("Modification"), (Title(_("Against the permitted state"), variant.name), *blocks))
