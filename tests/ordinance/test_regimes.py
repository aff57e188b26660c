"""Art. 3 and 9, and the numbers of Annex 1 on new, old and modified installations."""

from datetime import date

import pytest

from nisv_desktop.ordinance.duties import LegalStatus
from nisv_desktop.ordinance.regimes import regime_of, status_of

EARLY, LATE = date(2000, 1, 31), date(2000, 2, 1)
NEW, OLD, MODIFIED = LegalStatus


@pytest.mark.parametrize("edition", ["2012", "2023"])
@pytest.mark.parametrize(
    ("kind", "permit", "project_type", "status"),
    [
        ("mobile", None, "modification", NEW),
        ("mobile", LATE, "modification", NEW),
        ("mobile", EARLY, "modification", MODIFIED),
        ("mobile", EARLY, "update", OLD),
        ("mobile", EARLY, None, OLD),
        ("mobile", EARLY, "new", NEW),
        ("power_line", EARLY, "replacement", NEW),
        ("railway", EARLY, "replacement", OLD),
        ("railway", EARLY, "relocation", NEW),
    ],
)
def test_old_or_new(kind, permit, project_type, status, edition):
    assert status_of(kind, [permit], project_type, edition) is status


def test_one_old_line_makes_the_installation_old_under_the_text_of_2023_only():
    assert [status_of("power_line", [EARLY, None], "update", edition) for edition in ("2023", "2012")] == [OLD, NEW]
    assert status_of("mobile", [EARLY, None], "update", "2023") is NEW


def cited(clause):
    return clause and f"{'' if clause.annex else 'Art. '}{clause.number}{clause.paragraph and '.'}{clause.paragraph}"


@pytest.mark.parametrize(
    ("kind", "status", "edition", "rule", "exception", "proofs", "no_increase", "retrofit_years"),
    [
        ("power_line", NEW, "2023", "15.1", "15.2", 3, None, None),
        ("power_line", NEW, "2012", "15.1", "15.2", 2, None, None),
        ("power_line", OLD, "2023", "16.1", None, 1, None, 3),
        ("power_line", OLD, "2012", "16.1", None, 1, None, 3),
        ("power_line", MODIFIED, "2023", "17.1", "17.2", 3, None, None),
        ("power_line", MODIFIED, "2012", "Art. 9.1", "17", 2, "Art. 9.1", 3),
        ("railway", NEW, "2023", "55.1", "55.2", 2, None, None),
        ("railway", OLD, "2012", "56", None, 1, None, 5),
        ("railway", MODIFIED, "2023", "57.1", "57.2", 2, "57.1", 5),
        ("railway", MODIFIED, "2012", "Art. 9.1", "57", 2, "Art. 9.1", 5),
        ("transformer_station", OLD, "2023", "25.1", "25.2", 1, None, 5),
        ("transformer_station", MODIFIED, "2023", "25.1", "25.2", 1, None, None),
        ("transformer_station", MODIFIED, "2012", "25.1", "26", 1, "Art. 9.1", None),
        ("substation", NEW, "2012", "35.1", "35.2", 1, None, None),
        ("substation", MODIFIED, "2012", "35.1", "36", 1, "Art. 9.1", None),
        ("mobile", NEW, "2023", "65", None, 0, None, None),
        ("mobile", MODIFIED, "2012", "65", None, 0, "Art. 9.1", None),
        ("broadcast", NEW, "2023", "75.1", "75.2", 2, None, None),
        ("broadcast", MODIFIED, "2012", "75.1", "76", 2, "Art. 9.1", None),
        ("radar", OLD, "2023", "85.1", "85.2", 2, None, 5),
        ("radar", MODIFIED, "2012", "85.1", "86", 2, "Art. 9.1", None),
    ],
)
def test_what_is_asked(kind, status, edition, rule, exception, proofs, no_increase, retrofit_years):
    regime = regime_of(kind, status, edition)
    assert [cited(clause) for clause in (regime.clause, regime.exception, regime.no_increase)] == [
        rule,
        exception,
        no_increase,
    ]
    assert (len(regime.proofs), regime.retrofit and regime.retrofit.years) == (proofs, retrofit_years)
