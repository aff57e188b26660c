"""The examples' assessments, shared by the tests of one process, as a line or railway takes seconds to search."""

from functools import cache

from nisv_desktop.assessment.assess import assess
from nisv_desktop.files.examples import example_named


@cache
def assessed_example(name):
    return assess(example_named(name).load())
