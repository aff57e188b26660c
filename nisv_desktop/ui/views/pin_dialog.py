"""Pinning found places, after showing which numbered places that would move."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Protocol

from PySide6.QtWidgets import QDialog, QHeaderView, QRadioButton, QWidget

from nisv_desktop.model.location import Location
from nisv_desktop.report.text.results_text import place_name
from nisv_desktop.studies.pinning import Move, Pinning, pinning, successor
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.dialog_parts import Listing, closing_buttons
from nisv_desktop.ui.toolkit.document import Document
from nisv_desktop.ui.toolkit.widgets import box, complaining, configured, label


class Proposal(Protocol):
    """Works out a pinning, with or without moving the places that were pinned earlier."""

    def __call__(self, *, move: bool) -> Pinning: ...


class PinDialog(QDialog):
    """Lists the numbered places that would move, and lets the user move them or keep them."""

    help_page = "surroundings.md#pinning"

    def __init__(self, parent: QWidget, moves: Sequence[Move], has_variants: bool, accept_text: str) -> None:
        super().__init__(parent)
        configured(self, windowTitle=_("Pin found places"), minimumWidth=720)
        about = _("These places were pinned earlier. The worst point that each stood for lies elsewhere now.")
        self.moves = Listing(
            _("Places that would move"), (_("Place"), _("Position so far"), _("New position"), _("Distance"))
        )
        self.moves.show_rows(
            (place_name(move.before), _whereabouts(move.before), _whereabouts(move.after), f"{move.distance_m:.1f} m")
            for move in moves
        )
        self.moves.header().setStretchLastSection(False)
        for column in (1, 2):
            self.moves.header().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.move_them = QRadioButton(_("Move them, under the same numbers"))
        self.keep_them = QRadioButton(_("Keep them where they are, and add the worst points under new numbers"))
        (self.keep_them if has_variants else self.move_them).setChecked(True)
        caveat = label(_("All variants share their places, so moving these changes the others too."), wrap=True)
        parts = label(about, wrap=True), self.moves, self.move_them, self.keep_them, caveat
        self.setLayout(box("column", *parts, closing_buttons(self, accept_text), margin=12, spacing=8))
        caveat.setVisible(has_variants)
        self.resize(900, 300)


def _whereabouts(place: Location) -> str:
    spot = f"{place.x_m:z.1f} / {place.y_m:z.1f} / {place.z_m:z.1f} m"
    return ", ".join(filter(None, (spot, place.description)))


def agreed_pinning(parent: QWidget, propose: Proposal, accept_text: str) -> Pinning | None:
    """Returns the pinning that the user wants, or None if they cancel. It asks only if a numbered place could move."""
    moving = propose(move=True)
    if not moving.moves:
        return moving
    dialog = PinDialog(parent, moving.moves, bool(moving.project.variants), accept_text)
    accepted, move = dialog.exec(), dialog.move_them.isChecked()
    dialog.deleteLater()
    return (moving if move else propose(move=False)) if accepted else None


def pin(parent: QWidget, document: Document, propose: Proposal) -> int | None:
    """Pins what the user agrees to as one undo step. Returns how many places were added or moved, None if cancelled."""
    with complaining(parent):
        if agreed := agreed_pinning(parent, propose, _("Pin")):
            document.edit(_("Pin found places"), lambda _project: agreed.project)
            return len(agreed.added) + len(agreed.moves)
    return None


def found_proposal(document: Document, ids: Collection[str] | None = None) -> Proposal:
    """Waits for the search, and proposes to pin the found places that were shown under these ids, or all."""
    shown = [place for place in document.assessment.found if ids and place.id in ids]
    assessment = document.completed()
    heirs = {heir.id for place in shown if (heir := successor(place, assessment))}
    return partial(pinning, assessment, None if ids is None else heirs)
