from itertools import combinations
from math import dist

from hypothesis import given
from hypothesis import strategies as st

from nisv_desktop.report.scene.geometry import Box
from nisv_desktop.report.scene.label_placement import Label, place_labels

BOUNDS = Box(0, 0, 500, 400)


def overlap(a, b):
    return min(a.x_max, b.x_max) > max(a.x_min, b.x_min) and min(a.y_max, b.y_max) > max(a.y_min, b.y_min)


def test_a_lone_label_stands_beside_its_marker_on_the_side_it_prefers():
    (left,) = place_labels([Label((100, 100), 40, 10, clearance=3, towards=(-1, 0))], BOUNDS)
    assert left.leader is None
    assert 95 < left.box.x_max < 97
    assert left.box.centre[1] == 100


def test_a_label_steps_aside_for_a_line():
    (placed,) = place_labels([Label((100, 100), 40, 10, towards=(1, 0))], BOUNDS, lines=[((100, 100), (300, 100))])
    assert placed.box.x_max < 100 or not placed.box.y_min <= 100 <= placed.box.y_max


def test_a_label_that_had_to_move_is_tied_to_its_point():
    (placed,) = place_labels([Label((100, 100), 40, 10)], BOUNDS, [Box.around((100, 100), 90)])
    start, end = placed.leader
    assert start == (100, 100)
    assert placed.box.contains(end)
    assert 90 < dist(start, end) < 110


def test_without_room_the_later_label_is_left_out():
    first, second = place_labels([Label((5, 5), 40, 10)] * 2, Box(0, 0, 50, 18))
    assert first is not None
    assert second is None
    assert place_labels([Label((5, 5), 600, 10)], BOUNDS) == [None]


points = st.tuples(st.floats(0, 500), st.floats(0, 400)) | st.just((250, 200))


@given(st.lists(st.tuples(points, st.floats(10, 50), st.floats(6, 16)), max_size=50))
def test_up_to_fifty_labels_all_find_room_and_cover_nothing(wanted):
    markers = [Box.around(anchor, 3) for anchor, _, _ in wanted]
    boxes = [each.box for each in place_labels([Label(*each, clearance=3) for each in wanted], BOUNDS, markers)]
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
    assert not any(overlap(box, marker) for box in boxes for marker in markers)
    room = BOUNDS.inset(-1e-6)
    assert all(room.contains(box[:2]) and room.contains(box[2:]) for box in boxes)
