from nisv_desktop.model.kinds.radio import RadarAntenna
from nisv_desktop.model.kinds.registry import KINDS
from nisv_desktop.model.location import Location
from nisv_desktop.model.pattern import Pattern
from nisv_desktop.model.project import Project
from nisv_desktop.report.text import input_changes
from nisv_desktop.report.text.change_labels import LABELS


def test_every_key_that_the_list_of_changes_compares_has_a_label():
    records = Project, Location, Pattern, RadarAntenna, *(kind.record for kind in KINDS.values())
    keys = {key for each in records for key in each.model_fields}
    assert keys - input_changes._COMPARED_APART - input_changes._NOT_ASSESSED - LABELS.keys() == set()
