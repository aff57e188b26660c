import json
import random

import pytest

from nisv_desktop.assessment.core.readings import evaluate
from nisv_desktop.cli import main
from nisv_desktop.files.tables.exposure import read_exposure_table
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.report.text.exposure_text import evaluation_json, evaluation_text
from nisv_desktop.support.errors import InputError

HEAD = "frequency_hz,quantity,value,pulse_value\n"
TABLE = HEAD + "50,B,30,\n20,B,100,\n9e8,E,20.625,\n3e9,E,0,975\n27e6,limb,9,\n50,contact,0.1,\n"


def read(text):
    return read_exposure_table(parse_table(text.encode(), "t.csv"))


def test_the_command_gives_all_eleven_sums(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text(TABLE)
    assert main(["exposure", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["compliant"], len(found["sums"])) == (True, 11)
    assert {
        (entry["rule"], entry["quantity"]): entry["value"] for entry in found["sums"] if entry["value"]
    } == pytest.approx(
        {("221", "B"): 0.7, ("222", "E"): 0.5, ("223", "E"): 0.5, ("224", "limb"): 0.2, ("225", "contact"): 0.2}
    )


def test_exit_status(tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text(HEAD + "0,B,40001,\n")
    assert main(["exposure", str(path)]) == 1
    assert "Limit exceeded" in capsys.readouterr().out
    path.write_text(HEAD + "50,B,much,\n")
    assert main(["exposure", str(path)]) == 2
    assert f"{path}: row 2, “value”: “much” is not a number" in capsys.readouterr().err


def test_units_other_languages_and_clock_times():
    text = "Messung\n\nZeit;Frequenz [MHz];Grösse;Wert\n14:05:30;0,065;b;1,5\n14:06:30;16,7 Hz;E;2\n"
    found = [(row.time_s, row.frequency_hz, row.quantity, row.value) for row in read(text)]
    assert found == [(50_730, 65_000, "B", 1.5), (50_790, 16.7, "E", 2)]
    first, second = read("time,f,quantity,value\n2025-01-31T23:59:30,50,B,1\n01.02.2025 00:00:30,50,B,1\n")
    assert second.time_s - first.time_s == 60


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD, "no values"),
        ("frequency_hz,value\n50,1\n", "no row holds the headers"),
        (HEAD + "50,B,-1,\n", "row 2, “value”"),
        (HEAD + "50,B,nan,\n", "not a number"),
        (HEAD + "50,B,,\n", "is empty"),
        (HEAD + "4e11,E,1,\n", "row 2, “frequency_hz”"),
        (HEAD + "50,S,1,\n", "not one of"),
        (HEAD + "50,B,1,5,2\n", "more cells"),
        ("frequency_hz,quantity,value [mT]\n50,B,1\n", "not understood"),
        ("frequency_hz,quantity,value,unit\n50,B,1,mT\n", "not understood"),
        ("frequency_hz,quantity,value,puls_value\n3e9,E,1,9999\n", "not understood"),
        ("frequency_hz,quantity,value,value\n50,B,1,2\n", "two columns"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_damaged_table_is_refused_or_evaluated():
    dice, outcomes = random.Random(5), set()
    timed = "time_s,frequency_hz,quantity,value\n" + "".join(f"{n}00,1e8,E,{n}\n" for n in range(6))
    for _round in range(500):
        text = list(dice.choice([TABLE, timed]))
        for _change in range(dice.randint(1, 3)):
            text[dice.randrange(len(text))] = dice.choice([*'0019,;.-e:"\n\0', "", "e-320", "e308", " GHz"])
        try:
            evaluation = evaluate(read("".join(text)))
        except InputError as error:
            outcomes.add(error.file)
        else:
            assert json.dumps(evaluation_json(evaluation), allow_nan=False)
            outcomes.add(bool(evaluation_text(evaluation)))
    assert outcomes == {"t.csv", True}
