"""The whole path from a PDF to a rechecked project, by `import --filed`."""

import pytest

from nisv_desktop.assessment.assess import assess
from nisv_desktop.cli import main
from nisv_desktop.files.project_file import load_project, save_project
from nisv_desktop.report.rechecking import claims_of
from tests.builders import antenna, oka, omen, project

SITE = {"east_m": 2_600_000, "north_m": 1_200_000, "altitude_m": 540}
PANEL = {"id": "P", "horizontal": [[0, 0], [180, 25]], "vertical": [[0, 0], [90, 30], [270, 30]]}


def own_pdf(tmp_path, **sheet):
    sources = [antenna(pattern="P", operator="Alpenfunk", length_m=2), antenna("2", pattern="P", azimuth_deg=[90, 120])]
    places = [oka(), omen("7", x_m=20, y_m=10, z_m=16, building_materials=["brick"])]
    site = project(sources, places, site=SITE, patterns=[PANEL], sheet=sheet)
    save_project(site, tmp_path / "own.nisv")
    assert main(["report", str(tmp_path / "own.nisv"), "--pdf", str(tmp_path / "own.pdf")]) == 0
    return site, str(tmp_path / "own.pdf")


def test_the_real_scan_gives_the_project_that_was_typed_from_it(shared, tmp_path, capsys):
    target, scan = tmp_path / "site.nisv", shared / "samples" / "sheets" / "scanned-2022.pdf"
    assert main(["import", str(target), "--filed", str(scan)]) == 0
    read, right = load_project(target), load_project(shared / "cases" / "filed-2022.nisv")
    texts = dict.fromkeys(("number", "operator", "antenna_type"), "")
    assert [one.replace(**texts) for one in read.antennas] == right.antennas
    assert [(one.id, one.kind, one.position_m, one.stated_attenuation_db) for one in read.locations] == [
        (one.id, one.kind, one.position_m, one.stated_attenuation_db) for one in right.locations[:3]
    ]
    assert (read.forecast, read.site.east_m, read.site.north_m, read.site.altitude_m) == ("2002", *SITE.values())
    output = capsys.readouterr().out
    assert "page 6, OMEN 3, antenna 1: Critical azimuth: “-160” → 60" in output
    assert "Mended: page 3, Antenna 3: Mechanical tilt: “-1-6” → 6" in output
    assert assess(read).verdict == "complies"


def test_our_own_sheet_is_rechecked_without_a_difference(tmp_path):
    site, pdf = own_pdf(tmp_path, language="it")
    assert main(["import", str(tmp_path / "read.nisv"), "--filed", pdf]) == 0
    read = assess(load_project(tmp_path / "read.nisv"), search=False)
    [result], [original] = read.installations, assess(site, search=False).installations
    for id_, place in original.places_by_id.items():
        assert result.places_by_id[id_].field == pytest.approx(place.field, rel=0.012)
    claims = claims_of(read, result)
    assert len(claims) > 20
    assert ([claim for claim in claims if claim.differs], read.project.filed_reviews) == ([], ())


def test_an_embedded_project_is_taken_whole_or_added_with_its_patterns(tmp_path):
    site, pdf = own_pdf(tmp_path, embed_project=True)
    assert main(["import", str(tmp_path / "new.nisv"), "--filed", pdf]) == 0
    assert load_project(tmp_path / "new.nisv") == site
    save_project(project(site=SITE | {"altitude_m": 541}), target := tmp_path / "other.nisv")
    assert main(["import", str(target), "--filed", pdf]) == 0
    assert [(one.z_m, one.pattern) for one in load_project(target).antennas] == [(10, None), (9, "P"), (9, "P")]
    assert main(["import", str(target), "--filed", pdf, "--permitted"]) == 0
    assert [one.pattern for one in load_project(target).permitted_variant.installations[0].antennas] == ["P", "P"]


@pytest.mark.parametrize("content", [b"", b"no PDF", b"%PDF-1.4\ncut off"])
def test_an_unreadable_file_is_named_and_nothing_is_written(content, tmp_path, capsys):
    (tmp_path / "bad.pdf").write_bytes(content)
    assert main(["import", str(tmp_path / "site.nisv"), "--filed", str(tmp_path / "bad.pdf")]) == 2
    assert "bad.pdf" in capsys.readouterr().err
    assert not (tmp_path / "site.nisv").exists()
