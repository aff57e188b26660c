import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.tables.choices import Choices
from nisv_desktop.files.tables.exporting import antennas_csv
from nisv_desktop.files.tables.importing import understand
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.model.edits import antenna_edits, takeover
from nisv_desktop.model.project import Project
from nisv_desktop.support.errors import InputError
from tests.builders import antenna, fm, mobile, project, radar, radio, radio_project

MIXED = project(
    installations=[
        radio("radar", radar(aperture_m=4.5, pulse_width_us=0.08)),
        radio("broadcast", fm("2", band_mhz=[0.531, 0.531]), id="B"),
        mobile(antenna("3"), id="C"),
    ]
)


def read(text, into=None, **choices):
    return understand(parse_table(text.encode(), "t.csv"), into or Project(), Choices(**choices))


def test_an_export_of_all_kinds_imports_again():
    assert read(antennas_csv(assess(MIXED)).decode()).project.installations == MIXED.installations


@pytest.mark.parametrize(
    ("header", "cell"), [("Pulse width [µs]", "1,5"), ("Pulsdauer (ns)", "1500"), ("Pulse width", "1.5 µs")]
)
def test_pulse_data_make_a_radar(header, cell):
    table = f"Frequency [GHz];ERP [kW];Azimuth;z;{header};PRF [kHz];Scan\n2.8;900;0;20;{cell};1.2;360"
    [_mobile, installation] = read(table, project()).project.installations
    [source] = installation.antennas
    assert (installation.kind, source.band_mhz, source.mean_erp_w) == ("radar", (2800, 2800), pytest.approx(1620))


def test_a_table_without_a_kind_goes_to_mobile_first_and_says_where_it_does_not():
    table = "Band;ERP [W];Azimuth;z\n220;500;0;20"
    mixed, alone = read(table, MIXED), read(table, radio_project("broadcast"))
    assert len(mixed.project.installations[2].antennas) == 2
    assert "no mobile band" in "".join(mixed.notes.texts())
    assert "(Broadcast" in "".join(alone.notes.texts())


def test_an_antenna_never_changes_its_kind():
    refused = read(antennas_csv(assess(MIXED)).decode(), project(), installation="A")
    assert "another kind" in refused.error.cause
    for antenna_id, target in (("1", "C"), ("2", "C"), ("3", "A"), ("2", "A")):
        with pytest.raises(InputError, match="another kind"):
            antenna_edits.transfer_antenna(MIXED, antenna_id, target)


def test_an_attenuation_stated_for_a_mobile_antenna_is_not_taken_over_for_a_radar():
    other = project([antenna(band_mhz=[2800, 2800])])
    other = other.replace(locations=[other.locations[1].replace(stated_attenuation_db={"1": (9, 9)})])
    taken = takeover.take_places(radio_project("radar", radar()), other, takeover.Shift())
    assert not taken.project.locations[-1].stated_attenuation_db
