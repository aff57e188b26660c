"""The enclosure with the antenna diagrams."""

from collections.abc import Sequence
from functools import partial

from nisv_desktop.assessment.antennas.figures import AntennaResult
from nisv_desktop.fields.antennas.pattern_repair import source_texts
from nisv_desktop.model.kinds.mobile import Antenna
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.report.antennas.antenna_rows import band, running_numbers
from nisv_desktop.report.core.blocks import Part, Picture, Title
from nisv_desktop.report.core.cells import NOTHING, joined
from nisv_desktop.report.drawings.diagrams import pattern_diagrams
from nisv_desktop.report.sheet.frame import Enclosure
from nisv_desktop.support.translation import N_, _

_ENVELOPES = {"bands": N_("Envelope of several bands."), "beams": N_("Envelope of all beams.")}


def diagrams(project: Project, result: AntennaResult) -> Enclosure:
    """Returns the enclosure with the polar diagrams of every pattern that the antennas use."""
    patterns, title = project.patterns_by_id, _("Antenna diagrams")
    used = dict.fromkeys(antenna.pattern for antenna in result.figures.antennas if antenna.pattern is not None)
    pictures = [
        Picture(
            partial(pattern_diagrams, patterns[id_]),
            _caption(result, patterns[id_], [antenna for antenna in result.figures.antennas if antenna.pattern == id_]),
            height_share=0.46,
        )
        for id_ in used
    ]
    return Enclosure(title, len(pictures), (Part(title, (Title(title), *pictures)),) if pictures else ())


def _caption(result: AntennaResult, pattern: Pattern, antennas: Sequence[Antenna]) -> str:
    wording = _("Antenna type: {types}. Frequency band: {bands} MHz. Used for n = {numbers}.")
    types = joined(antenna.antenna_type for antenna in antennas) or NOTHING
    numbers = running_numbers(result, (antenna.id for antenna in antennas))
    use = wording.format(types=types, bands=joined(band(antenna).text for antenna in antennas), numbers=numbers)
    sources = joined((pattern.manufacturer, *source_texts(pattern)))
    has_one_frequency = pattern.frequency_mhz and not pattern.frequency_range_mhz
    generic_note = _("Generic pattern: made from a formula, not measured on a real antenna.") if pattern.generic else ""
    envelope_note = _(_ENVELOPES[pattern.envelope]) if pattern.envelope else ""
    frequency_note = (
        _("Diagram for {frequency:g} MHz.").format(frequency=pattern.frequency_mhz) if has_one_frequency else ""
    )
    origin = (generic_note, envelope_note, frequency_note, sources and _("Source: {sources}").format(sources=sources))
    return joined((pattern.id, use, joined(origin, " ")), "\n")
