import datetime
import random
from contextlib import suppress
from io import BytesIO

import pytest
from openpyxl import Workbook

from nisv_desktop.files.tables.load_profile import read_load_profiles
from nisv_desktop.files.tables.source import parse_table
from nisv_desktop.model.kinds.railway import Track
from nisv_desktop.support.errors import InputError

AMPERES = [0] * 6 + [200] * 12 + [-40] * 6
"""(12 · 200 + 6 · 40) / 24 = 110 A."""


def table(header="time;current [A]", time="{:02}:00", amperes=AMPERES, first_hour=0):
    rows = (f"{time.format((first_hour + hour) % 24 if first_hour else hour)};{a}" for hour, a in enumerate(amperes))
    return "\n".join([header, *rows]) + "\n"


def read(content):
    return read_load_profiles(parse_table(content.encode() if isinstance(content, str) else content, "load.csv"))


@pytest.mark.parametrize(
    "text",
    [
        table(),
        table("Zeit [h];Fahrleitungsstrom", "{}"),
        table("Lastgang\n\nDatum/Zeit;Gleis 1 (A)", "31.03.2025 {:02}:00"),
        table("heure;I [kA]", amperes=[f"{current / 1000:.2f}".replace(".", ",") for current in AMPERES]),
        table("time_h;current_kA", "{}", [current / 1000 for current in AMPERES]),
        table(first_hour=4),
        table(amperes=[f"{current:.3f}" for current in AMPERES]),
    ],
)
def test_the_mean_of_the_magnitudes(text):
    [profile] = read(text)
    assert (profile.mean_a, profile.highest_a, profile.hours, profile.samples) == (110, 200, 24, 24)


def test_uneven_steps_are_weighted_and_the_worst_day_counts():
    assert read(table().replace("07:00", "06:45;680\n07:00"))[0].mean_a == 115
    assert read(table(amperes=[100] * 24 + AMPERES + [0] * 24))[0].mean_a == (6 * 100 + 12 * 200) / 24


@pytest.mark.parametrize(
    "moment",
    [datetime.time, lambda hour: datetime.datetime(2025, 3, 31, hour), lambda hour: datetime.timedelta(hours=hour)],
)
def test_a_workbook_with_its_own_times_and_two_tracks(moment):
    book, content = Workbook(), BytesIO()
    for row in [("Zeit", "Strom Gleis 1", "Strom Gleis 2"), *((moment(h), a, 30) for h, a in enumerate(AMPERES))]:
        book.active.append(row)
    book.save(content)
    assert [profile.mean_a for profile in read(content.getvalue())] == [110, 30]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("a;b"), "no row holds the headers"),
        (table(amperes=AMPERES[:23]), "23.00 hours"),
        (table().replace("07:00;200\n", ""), "row 9.*within an hour"),
        (table().replace("07:00", "06:00"), "row 9.*must follow"),
        (table().replace("07:00;200", "07:00;"), "row 9.*is empty"),
        (table().replace("07:00;200", "07:00;many"), "row 9.*not a number"),
        (table().replace("07:00;200", "07:00;1.200"), "row 9.*could mean"),
        (table().replace("07:00;200", "07:00;1e9"), "row 9.*such a current"),
        (table("time;current [%]"), "A or kA"),
        (table(time="{}"), "give the header a unit"),
        ("time;current\n", "no values"),
    ],
)
def test_refusals_name_file_place_and_cause(text, message):
    with pytest.raises(InputError, match=f"load.csv.*{message}"):
        read(text)


def test_damaged_files_are_read_or_refused():
    dice, read_ones = random.Random(1), 0
    pieces = [";", "\n", ":", "-", "e99", "nan", '"', "\0", "[", "9" * 30, ",", ".", "", "1", " "]
    for _round in range(400):
        text = table()
        for _damage in range(dice.randint(1, 3)):
            at = dice.randrange(len(text))
            text = text[:at] + dice.choice(pieces) + text[at + dice.randint(0, 3) :]
        with suppress(InputError):
            read_ones += all(0 <= profile.mean_a <= profile.highest_a for profile in read(text))
    assert 0 < read_ones < 400


def test_a_typed_mean_no_longer_cites_the_profile():
    track = Track(id="1", max_current_a=150).with_profile(read(table())[0])
    assert (track.mean_current_a, track.max_current_a, track.valid_profile.file) == (110, 200, "load.csv")
    assert track.replace(mean_current_a=90).valid_profile is None
