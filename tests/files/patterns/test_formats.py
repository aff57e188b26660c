import random
import re

import pytest

from nisv_desktop.files.patterns import archive
from nisv_desktop.support.errors import InputError
from tests.files.patterns.pattern_files import HEADER, HORIZONTAL, VERTICAL, atoll, msi, nsma, pafx

SPELLINGS = {
    "msi": msi(),
    "msi with decimal commas": msi().replace(".", ","),
    "msi from a spreadsheet": msi().replace(".", ",").replace(" ", ";").replace("\n", ";;\r\n"),
    "msi with commas between": msi().replace(" ", ","),
    "msi with tabs and blank lines": "\n\n" + msi().replace(" ", "\t").replace("\n", "\t\n\n"),
    "msi with lower-case keys": re.sub(r"(?m)^[A-Z_]+", lambda key: key[0].lower(), msi()),
    "msi without counts": msi().replace("AL 180", "AL"),
    "msi with units": msi().replace("947.5", "0.9475 GHz").replace("17.15 dBi", "15dBd"),
    "msi with FILENAME": msi().replace("NAME", "POLARIZATION\nFILENAME"),
    "msi with negative angles": msi(vertical=[(angle - 360 * (angle >= 180), loss) for angle, loss in VERTICAL]),
    "msi in Latin-1": msi().encode("latin-1"),
    "msi in UTF-16": msi().encode("utf-16"),
    "atoll": atoll(),
    "atoll with commas": atoll().replace("\t", ","),
    "atoll from a spreadsheet": "Antennen;\n\n" + atoll().replace("\t", ";").replace(".", ","),
    "atoll with another heading": atoll().replace("Gain (dBi)", "gain_dbi").replace("17.15", "1.715E+01"),
    "pafx": pafx(),
    "nsma": nsma(),
    "nsma in dBi": nsma("DBI", lambda loss: 17.15 - loss),
    "nsma as field strengths": nsma("LIN", lambda loss: 10 ** (-loss / 20)),
    "nsma with cross-polar cuts": nsma(polarisations=("V/H", "V/V")),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_same_antenna(read, spelling):
    reading = read(SPELLINGS[spelling])
    (pattern,) = reading.patterns
    assert (pattern.id, pattern.manufacturer, pattern.sources) == ("Panel", "Müller", ("antenna.txt",))
    assert (pattern.frequency_mhz, pattern.gain_dbd, pattern.electrical_tilt_deg) == (947.5, 15, -6)
    assert {angle % 360: loss for angle, loss in pattern.horizontal} == pytest.approx(dict(HORIZONTAL))
    assert {angle % 360: loss for angle, loss in pattern.vertical} == pytest.approx(dict(VERTICAL))
    assert ["clockwise" in warning for warning in reading.warnings] == [True] * spelling.startswith("nsma")


@pytest.mark.parametrize("content", [msi() * 3, atoll(rows=3), pafx(patterns=3)], ids=["msi", "atoll", "pafx"])
def test_namesakes_in_one_file_get_ids_of_their_own(read, content):
    assert [pattern.id for pattern in read(content).patterns] == ["Panel", "Panel (2)", "Panel (3)"]


def test_a_warning_says_which_of_several_patterns_it_concerns(read):
    (warning,) = read(msi() + msi(HEADER.replace("Panel", "Other").replace(" dBi", ""))).warnings
    assert warning.startswith("Other: The gain 17.15 has no unit")


def test_an_unknown_gain_column_is_reported(read):
    (warning,) = read(atoll().replace("Gain (dBi)", "Gewinn")).warnings
    assert "gain is left out" in warning


def test_a_frequency_range_and_a_missing_name(read):
    (pattern,) = read(msi("FREQUENCY 1710-1880 MHz\n"), "K 742.msi").patterns
    assert (pattern.id, pattern.frequency_range_mhz, pattern.gain_dbd) == ("K 742", (1710, 1880), None)


REFUSALS = {
    "known format": "",
    "line 8: “0.O10” is not a number": msi().replace("2.0 0.010", "2.0 0.O10"),
    "line 8: expected an angle and a loss": msi().replace("2.0 0.010", "2.0 0.010 7"),
    "line 8: the angle 2000°": msi().replace("2.0 0.010", "2000 0.010"),
    "line 8: “1{60}…” is not a number": msi().replace("2.0 0.010", "2.0 " + "1" * 30_000 + "x"),
    "already has": msi().replace("VERTICAL", "HORIZONTAL"),
    "line 2: the pattern's cell does not hold": atoll().replace("2 0 0 180", "2 0 0 179"),
    "line 3: this row holds no pattern": atoll() + "Other\t17",
    "headings": atoll().partition("\n")[2],
    "GUNITS": nsma("VOLT"),
    "fits neither": nsma(value=lambda loss: loss),
    "a.pap: 179 gains do not fill": pafx(lambda xml: xml.replace("<Gains>-30;", "<Gains>")),
    "lacks the file “b.pap”": pafx(lambda xml: xml.replace("a.pap", "b.pap")),
    "not plain": pafx(lambda xml: '<!DOCTYPE a [<!ENTITY b "c">]>' + xml),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_file_place_and_cause(read, cause):
    with pytest.raises(InputError, match=rf"antenna\.txt: .*{cause}"):
        read(REFUSALS[cause])


def test_the_size_limit_holds_for_all_that_is_unpacked(read, monkeypatch):
    monkeypatch.setattr(archive, "MAX_FILE_BYTES", 20_000)
    assert len(read(pafx(patterns=2)).patterns) == 2
    with pytest.raises(InputError, match="once unpacked"):
        read(pafx(patterns=20))


@pytest.mark.parametrize("spelling", ["msi", "msi without counts", "atoll", "nsma", "pafx"])
def test_a_file_cut_off_is_refused_or_warned_of(read, spelling):
    content = SPELLINGS[spelling]
    # The last few characters hold no point.
    for length in range(0, len(content) - 20, 23):
        try:
            reading = read(content[:length])
        except InputError:
            continue
        assert spelling == "msi without counts", length
        assert reading.warnings, length


def mutated(content, chance):
    pieces = [b"", b"-", b"\n", b",", b";", b'"', b"\t", b"\0", b"\xff", b"0", b"9" * 400, b"1e308", b"nan", b" 360 "]
    for _ in range(chance.randint(1, 3)):
        # Headers are short, and so are hit on purpose.
        start = chance.randrange(min(len(content), chance.choice([150, len(content)])) + 1)
        content = content[:start] + chance.choice(pieces) + content[start + chance.choice([0, 1, 1, 4, 300]) :]
    return content


@pytest.mark.parametrize("spelling", ["msi", "atoll", "nsma", "pafx", "xml in pafx"])
def test_damage_gives_a_valid_pattern_or_an_input_error(read, spelling):
    chance, refused = random.Random(11), 0
    for _ in range(150):
        if spelling == "xml in pafx":
            content = pafx(lambda xml: mutated(xml.encode(), chance) if chance.random() < 0.5 else xml)
        else:
            content = mutated(pafx() if spelling == "pafx" else SPELLINGS[spelling].encode(), chance)
        try:
            patterns = read(content).patterns
        except InputError:
            refused += 1
        else:
            assert patterns
            assert all(one.model_validate_json(one.model_dump_json()) == one for one in patterns)
    assert refused
