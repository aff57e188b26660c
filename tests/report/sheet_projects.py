"""Projects for the tests of the data sheet."""

from nisv_desktop.assessment.core.findings import Subject
from nisv_desktop.model.project import Project
from tests.builders import antenna, document, mobile, oka, omen

AWKWARD_NAME = "Łódź <b>& Söhne"


def few_omen_acknowledged(reason):
    return {"code": "fewer_than_three_omen", "subject": Subject("location").address, "reason": reason}


def filled_form(text="Text", **sheet):
    """The keys of a project that is no draft."""
    contact = dict.fromkeys(("name", "address", "person", "phone", "email"), text)
    return {
        "site": {
            **dict.fromkeys(("name", "address", "municipality", "parcel", "description", "datum_description"), text),
            "east_m": 2_600_000,
            "north_m": 1_200_000,
            "altitude_m": 540,
        },
        "sheet": {
            "project_type": "new",
            "operators": [{"name": text, "station_code": text}],
            "company": contact,
            "access_contact": contact,
            "date": "2026-03-01",
            "revision": text,
            **sheet,
        },
    }


def crowded(antennas, places):
    columns = [
        antenna(f"a{n}", erp_w=50, azimuth_deg=[9 * n, 9 * n], electrical_tilt_deg=[-12, -2], operator=AWKWARD_NAME)
        for n in range(antennas)
    ]
    locations = [oka(), *(omen(f"p{n}", x_m=8 * n - 200, y_m=60 + 7 * (n % 5)) for n in range(places - 1))]
    return Project.checked(document(columns, locations, **filled_form(AWKWARD_NAME)))


def with_text_everywhere(label, text, antennas=3):
    """`label` in every short field and id, `text` in every long one."""
    form = filled_form(label, remarks=text, project_type="modification")
    form["site"].update(address=text, description=text, datum_description=text)
    form["sheet"]["company"] = {**form["sheet"]["company"], "address": text}
    names = dict.fromkeys(("number", "group", "operator", "antenna_type", "pattern"), label)
    installation = mobile(
        antenna(label, **names),
        *(antenna(str(n), **names) for n in range(2, antennas + 1)),
        id=label,
        name=label,
        group_descriptions={label: text},
        microwave_links=[{"operator": label, "remark": text}],
        other_transmitters=[{"service": label, "owner": label, "remark": text}],
    )
    about = {"description": text, "use": label, "remark": text}
    return Project.checked(
        {
            **form,
            "installations": [installation],
            "variants": [{"name": label, "permitted": True, "installations": [installation]}],
            "patterns": [{"id": label, "horizontal": [[0, 0]], "vertical": [[0, 0]], "sources": [text]}],
            "locations": [
                oka(**about),
                omen(label, building_attenuation_db=3, building_attenuation_reason=text, **about),
                omen("3", x_m=50, **about),
            ],
            "acknowledgements": [few_omen_acknowledged(text)],
        }
    )


def completed(site):
    """The site with the mandatory fields of its antennas, places and buildings filled in."""

    def described(one):
        return one.replace(description=one.description or "Musterweg 1", use=one.use or "Flat")

    def named(own):
        antennas = [one.replace(number=one.number or one.id, antenna_type="Panel") for one in own.antennas]
        return own.replace(antennas=antennas) if antennas else own

    return site.replace(
        installations=list(map(named, site.installations)),
        locations=list(map(described, site.locations)),
        buildings=list(map(described, site.buildings)),
    )
