"""Marks the cells that are mended or doubtful, and the author's figures that do not follow, each with its reason."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from nisv_desktop.files.filed.proof.entries import ENTERED, Entries
from nisv_desktop.files.filed.proof.evidence import Check, Evidence, rules_text
from nisv_desktop.files.filed.proof.figures import value_of
from nisv_desktop.files.filed.sheet import Address, Cell, Key, State
from nisv_desktop.support.translation import _

_HIGHEST_LIKELY_DB = 60


def doubted(cell: Cell, reason: str) -> Cell:
    """Returns the cell marked as doubtful."""
    return replace(cell, state=State.DOUBTFUL, reason=reason)


def unconfirmed(cell: Cell) -> Cell:
    """Returns a scanned cell marked as one that the user has to compare with the page."""
    return doubted(cell, _("Nothing else on the sheet confirms this scanned value, and a slip could lower a field."))


def marked(evidence: Evidence, entries: Entries, changed: set[Address]) -> dict[Address, Cell]:
    """Returns the cells whose value, state or reason the proof changes."""
    cells = dict(_reread(evidence, entries, changed))

    def now(at: Address) -> Cell:
        return cells.get(at, evidence.cells[at])

    for at in entries.addresses:
        if at in evidence.figures and evidence.is_scanned(at) and now(at).state is not State.DOUBTFUL:
            if at.key.endswith("attenuation") and not -1 < evidence.figures[at].value <= _HIGHEST_LIKELY_DB:
                cells[at] = doubted(now(at), _("No antenna or wall is likely to have this attenuation."))
            elif not entries.is_confirmed(at):
                cells[at] = unconfirmed(now(at))
    for at in evidence.figures:
        if now(at).state is State.READ and _has_lost_its_check(evidence, at):
            cells[at] = doubted(now(at), _("This scanned value cannot be checked, as one that it goes with is lost."))
    in_doubt, differing = _blame(evidence, entries)
    for at, checks in in_doubt.items():
        reason = _("This value or one that it is checked with is wrong. The check that fails: {rules}.")
        cells[at] = doubted(now(at), reason.format(rules=rules_text(checks)))
    for at, checks in differing.items():
        if now(at).state is not State.DOUBTFUL:
            reason = _("The sheet prints this, but its own figures give something else. The check that fails: {rules}.")
            cells[at] = replace(now(at), reason=reason.format(rules=rules_text(checks)))
    return cells


def _reread(evidence: Evidence, entries: Entries, changed: set[Address]) -> Iterator[tuple[Address, Cell]]:
    """Yields the cells with a new reading, and those whose reading was a guess until the checks bore it out."""
    for at, figure in evidence.figures.items():
        cell = evidence.cells[at]
        if at not in changed and cell.state is not State.DOUBTFUL:
            continue
        if at in changed:
            cell = replace(cell, value=value_of(figure, at.key, cell.value), decimals=figure.decimals)
        kept = evidence.kept(at)
        if kept and not evidence.broken(at) and (at not in entries.addresses or entries.is_confirmed(at)):
            reason = (
                _("“{text}” is read as {value}, which these checks prove: {rules}.")
                if cell.raw.strip()
                else _("The lost value is {value}, which these checks prove: {rules}.")
            ).format(text=cell.raw, value=figure.text, rules=rules_text(kept))
            yield at, replace(cell, state=State.MENDED, reason=reason)
        elif at in changed:
            reason = _("“{text}” is read as {value}, but nothing proves that.")
            yield at, doubted(cell, reason.format(text=cell.raw, value=figure.text))


def _has_lost_its_check(evidence: Evidence, at: Address) -> bool:
    """Returns whether only a cell that could not be read would have vouched for this scanned one."""
    if not evidence.is_scanned(at) or not all(check.is_loose for check in evidence.kept(at)):
        return False
    partners = (other for check in evidence.checks(at) for other in check.cells)
    return any(other not in evidence.figures and evidence.cells[other].state is not State.READ for other in partners)


def _blame(evidence: Evidence, entries: Entries) -> tuple[dict[Address, list[Check]], dict[Address, list[Check]]]:
    """Returns the broken checks by the cells that are in doubt, and by the results that the author got wrong."""
    in_doubt: dict[Address, list[Check]] = defaultdict(list)
    differing: dict[Address, list[Check]] = defaultdict(list)
    for check in evidence.broken():
        result = check.cells[0]
        culprits = [at for at in check.cells if evidence.could_explain(at, [check])]
        suspects = [at for at in check.cells if at in culprits or _is_unconfirmed(evidence, entries, at)]
        misread = any(map(evidence.is_scanned, suspects))
        if misread and not culprits:
            suspects.append(result)
        if not suspects:
            # The sheet contradicts itself. Where it does so on an entry, the user has to choose.
            suspects = [at for at in (check.at_stake, result if result.key in ENTERED else None) if at]
        for at in suspects:
            in_doubt[at].append(check)
        if not misread:
            differing[result].append(check)
    return in_doubt, differing


def _is_unconfirmed(evidence: Evidence, entries: Entries, at: Address) -> bool:
    if at in entries.addresses and not entries.is_confirmed(at):
        return True
    return evidence.is_scanned(at) and (at.key is Key.COMPLIES or all(check.is_loose for check in evidence.kept(at)))
