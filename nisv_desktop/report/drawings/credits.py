"""Names the geodata of a plan by publisher and date. Open geodata may be used only with their source named."""

from collections.abc import Collection
from contextlib import suppress
from datetime import date

from nisv_desktop.model.credit import PUBLISHERS
from nisv_desktop.model.edits.credit_edits import credit_of, geodata_files
from nisv_desktop.model.project import Project
from nisv_desktop.support.translation import N_, _

CONTENTS = {
    "background": N_("Base map"),
    "buildings": N_("Buildings"),
    "parcels": N_("Parcels"),
    "plots": N_("Plots"),
    "terrain": N_("Terrain"),
    "neighbours": N_("Stations"),
}
"""What a credit calls the geodata under each key of the project."""


def credits(project: Project, without: Collection[str] = ()) -> list[str]:
    """Returns a line for each source, such as "Buildings, Parcels: Cadastral survey, as of 01.03.2024".

    `without` names keys of the project whose geodata the drawing does not show.
    """
    contents_by_source: dict[str, list[str]] = {}
    for key, files in geodata_files(project).items():
        if key not in without:
            for source in dict.fromkeys(_source(project, file) for file in files):
                contents_by_source.setdefault(source, []).append(_(CONTENTS[key]))
    return [f"{', '.join(contents)}: {source}" for source, contents in contents_by_source.items()]


def publisher_text(publisher: str) -> str:
    """Returns a known publisher's name in the present language, and any other as it was entered."""
    return _(publisher) if publisher in PUBLISHERS else publisher


def date_text(entered: str) -> str:
    """Returns a day in ISO form as it is written in Switzerland, and any other text as it was entered."""
    with suppress(ValueError):
        if (day := date.fromisoformat(entered)).isoformat() == entered:
            return f"{day:%d.%m.%Y}"
    return entered


def _source(project: Project, file: str) -> str:
    credit = credit_of(project, file)
    publisher, when = publisher_text(credit.publisher.strip()), date_text(credit.date.strip())
    if not publisher and not when:
        return _("source and date not stated")
    dated = _("as of {date}").format(date=when) if when else _("date not stated")
    return f"{publisher or _('source not stated')}, {dated}"
