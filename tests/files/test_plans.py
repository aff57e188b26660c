import io
import random
import shutil

import numpy as np
import pytest
from PIL import Image

from nisv_desktop.files.plans.georeference import Georeference, read_world_file
from nisv_desktop.files.plans.lettering import credit_in, scale_in
from nisv_desktop.files.plans.picture import as_background, embedded_picture, read_picture, reduced
from nisv_desktop.support.errors import InputError


def picture_file(path, size=(200, 100), **options):
    Image.new("RGB", size, "white").save(path, **options)
    return path


@pytest.mark.parametrize(
    ("name", "corner", "pixel_m"),
    [("SMR500_KREL.tfw", (2_480_000, 1_302_000), 25), ("SMR1000_KREL.tfw", (2_317_000, 1_413_000), 50)],
)
def test_swisstopo_world_files_give_the_first_pixels_centre(shared, name, corner, pixel_m):
    reference = read_world_file(shared / "samples/geo" / name)
    assert reference.ground(0, 0) == corner
    assert reference.ground(1, 2) == (corner[0] + pixel_m, corner[1] - 2 * pixel_m)


def test_a_world_file_beside_the_picture_is_found(shared, tmp_path):
    shutil.copy(shared / "samples/geo/SMR500_KREL.tfw", tmp_path / "map.tfw")
    picture = read_picture(picture_file(tmp_path / "map.tif", (2000, 1000)))
    assert picture.lv95.ground(0, 0) == (2_480_000, 1_302_000)


def test_lv03_gets_the_offset_once_and_a_caveat(tmp_path):
    (tmp_path / "plan.pgw").write_text("\ufeff0,500\r\n0\r\n0\r\n-0,500\r\n600000,25\r\n200049,75\r\n\r\n", "utf-8")
    picture = read_picture(picture_file(tmp_path / "plan.png"))
    assert picture.lv95.ground(0, 100) == (2_600_000, 1_200_000)
    assert "1.5 m" in picture.note


@pytest.mark.parametrize(("raster_type", "corner"), [(1, (2_600_000, 1_200_050)), (2, (2_599_999.75, 1_200_050.25))])
def test_geotiff_tags_by_area_and_by_point(tmp_path, raster_type, corner):
    tags = {
        33550: (0.5, 0.5, 0.0),
        33922: (0.0, 0.0, 0.0, 2.6e6, 1_200_050.0, 0.0),
        34735: (1, 1, 0, 1, 1025, 0, 1, raster_type),
    }
    assert read_picture(picture_file(tmp_path / "plan.tif", tiffinfo=tags)).lv95.ground(0, 0) == corner


def test_a_position_abroad_is_reported_and_not_used(tmp_path):
    (tmp_path / "plan.jgw").write_text("1\n0\n0\n-1\n400000\n5200000\n")
    picture = read_picture(picture_file(tmp_path / "plan.jpg"))
    assert picture.lv95 is None
    assert "cannot be used" in picture.note


@pytest.mark.parametrize(
    ("text", "message"),
    [("1\n0\n0\n-1\n5", "has 5"), ("1\n0\nx\n-1\n5\n6", "line 3"), ("0\n0\n0\n0\n5\n6", "no size")],
)
def test_a_bad_world_file_is_refused(tmp_path, text, message):
    (tmp_path / "plan.wld").write_text(text)
    with pytest.raises(InputError, match=rf"plan\.wld.*{message}"):
        read_picture(picture_file(tmp_path / "plan.png"))


def test_two_points_turn_and_scale():
    """Going right on the picture is going north, so its top points west."""
    reference = Georeference.by_scale((10, 10), (0, 0), 1).stretched((10, 10), (110, 10), (0, 50))
    assert reference.ground(10, 30) == pytest.approx((10, 0))
    assert reference.pixel(10, 0) == pytest.approx((10, 30))
    assert reference.turn_deg == pytest.approx(-90)


def test_a_large_map_is_cropped_to_the_site_and_stays_in_place(tmp_path):
    picture = read_picture(picture_file(tmp_path / "map.png", (1000, 1000)))
    picture.image.putpixel((702, 299), (255, 0, 0))
    embedded, reference = embedded_picture(as_background(picture, Georeference.by_scale((700, 300), (0, 0), 10)))
    assert embedded.image.size == (200, 200)
    assert embedded.image.getpixel(tuple(map(int, reference.pixel(25, 5)))) == (255, 0, 0)
    with pytest.raises(InputError, match="more than 1000 m"):
        as_background(picture, Georeference.by_scale((0, 0), (5000, 0), 1))


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF"])
def test_damaged_pictures_are_read_or_refused(tmp_path, kind):
    stream, rng = io.BytesIO(), random.Random(1)
    Image.radial_gradient("L").resize((24, 24)).save(stream, kind, tiffinfo={33550: (1.0, 1.0, 0.0), 33922: (0.0,) * 6})
    refused = 0
    for _trial in range(100):
        content = bytearray(stream.getvalue())
        content[rng.randrange(min(len(content), 200))] = rng.randrange(256)
        (tmp_path / "plan").write_bytes(content[: rng.choice([None, None, 150])])
        try:
            image = read_picture(tmp_path / "plan").image
            assert reduced(image, (0, 0, *image.size)).mode == "RGB"
        except InputError:
            refused += 1
    assert 0 < refused < 100


def test_a_photo_stands_as_its_camera_was_held(shared):
    image = read_picture(shared / "cases/imports/plan_photo_exif6.jpg").image
    red, green, _blue = image.getpixel((5, 5))
    assert image.size == (1000, 800)
    assert red - green > 100


@pytest.mark.parametrize(("orientation", "corner"), [(1, (2, 2)), (3, (37, 17)), (6, (17, 2)), (8, (2, 37))])
@pytest.mark.parametrize("suffix", [".jpg", ".png"])
def test_exif_orientation_counts_unless_a_world_file_places_the_pixels(tmp_path, suffix, orientation, corner):
    stored, exif = Image.new("RGB", (40, 20), "white"), Image.Exif()
    stored.paste("black", (0, 0, 8, 8))
    exif[0x0112] = orientation
    stored.save(path := tmp_path / f"photo{suffix}", exif=exif)
    assert max(read_picture(path).image.getpixel(corner)) < 50
    (tmp_path / "photo.wld").write_text("1\n0\n0\n-1\n2600000\n1200000\n")
    assert max(read_picture(path).image.getpixel((2, 2))) < 50


def test_a_crop_leaves_the_rest_in_place(tmp_path):
    picture = read_picture(picture_file(tmp_path / "plan.png"))
    background = as_background(picture, Georeference.by_scale((0, 0), (0, 0), 0.5, turn_deg=90), (20, 10, 120, 50))
    assert embedded_picture(background)[0].image.size == (100, 40)
    # With its top to the east, the picture's rows run south and its columns west.
    assert (*background.top_left_m, *background.top_right_m) == pytest.approx((-5, -10, -5, -60))


@pytest.mark.parametrize(
    ("lettering", "scale"),
    [("Massstab 1:500", 500), ("Échelle 1 : 2'000", 2000), ("1:500 12 14", 500), ("11:50", None), ("1:500 1:50", None)],
)
def test_the_lettering_states_one_scale_or_none(lettering, scale):
    assert scale_in(lettering) == scale


def test_the_lettering_names_publisher_and_date_but_a_street_does_not():
    credit = credit_in("Gesetz vom 5.10.2007\nDaten der Amtlichen Vermessung, Stand: 3.4.2024")
    assert (credit.publisher, credit.date) == ("Cadastral survey", "2024-04-03")
    assert not credit_in("Av. Ruchonnet").publisher


def test_reducing_in_strips_leaves_no_seam():
    noise = Image.fromarray(np.random.default_rng(1).integers(0, 256, (900, 700, 3), dtype="u1")).quantize()
    whole = noise.convert("RGB").crop((10, 20, 610, 820)).resize((225, 300), Image.Resampling.LANCZOS)
    assert np.abs(np.asarray(reduced(noise, (10, 20, 610, 820), 300), dtype=int) - np.asarray(whole)).max() <= 1
