"""Which page of the manual fits where the user is."""

from PySide6.QtCore import QObject

FIRST_PAGE = "first-site.md"

# By the module of a widget, or its package, below `ui`.
BY_MODULE = {
    "patterns": "patterns.md",
    "patterns.library_dialog": "patterns.md#the-library",
    "patterns.envelope_dialog": "patterns.md#envelopes",
    "panels.patterns": "patterns.md",
    "panels.findings": "findings.md",
    "panels.working": "method.md#the-forecast",
    "exposure.consequences": "consequences.md",
    "panels.sheet_preview": "data-sheet.md",
    "panels.results": "first-site.md#reading-the-results",
    "site_page": "data-sheet.md",
    "export": "data-sheet.md",
    "site_data": "project-file.md#shared-roofs",
    "antennas.erp_dialog": "project-file.md#coordinates-and-power",
    "antennas.attenuation_dialog": "method.md#stated-attenuations",
    "table_import": "tables.md",
    "geodata": "geodata.md",
    "background_plan": "background-plan.md",
    "surroundings": "surroundings.md",
    "maps": "maps.md",
    "optimiser": "power.md",
    "variants": "variants.md",
    "office": "office.md",
    "checking": "checking.md",
    "teaching": "teaching.md",
    "exposure": "exposure.md",
}
BY_KIND = {
    "mobile": FIRST_PAGE,
    "broadcast": "broadcast-and-radar.md",
    "radar": "broadcast-and-radar.md#radar",
    "power_line": "power-lines.md",
    "railway": "railways.md",
    "transformer_station": "stations.md",
    "substation": "stations.md",
    "house_installation": "stations.md#house-installations",
}


def topic_of(widget: QObject | None) -> str | None:
    """That of the widget, or of the nearest one around it that has any."""
    while widget is not None:
        module = type(widget).__module__.removeprefix("nisv_desktop.ui.").partition(".")[2]
        if topic := BY_MODULE.get(module) or BY_MODULE.get(module.partition(".")[0]):
            return topic
        widget = widget.parent()
    return None
