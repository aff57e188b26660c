"""The field in which a site is named by its address or its coordinates."""

import re
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QStringListModel, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from nisv_desktop.files.coordinates import read_coordinates
from nisv_desktop.files.data_folder.store import opened_index
from nisv_desktop.files.register.addresses import Match, find_addresses
from nisv_desktop.files.register.entries import Address
from nisv_desktop.model.coordinates import Point
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.translation import _
from nisv_desktop.ui.toolkit.jobs import LatestJob

_TYPING_MS = 250


@dataclass(frozen=True)
class Spot:
    """Where a site is, in LV95."""

    at_m: Point
    address: Address | None = None
    caveat: str = ""


class PlaceField(QLineEdit):
    """Completes addresses from the register. It chooses by itself only where one address alone fits exactly."""

    changed = Signal()
    """Emitted when `spot` or `hint` is new."""

    def __init__(self) -> None:
        super().__init__()
        self.setPlaceholderText(_("Street, number and town, or 2'600'000 / 1'200'000"))
        self.spot: Spot | None = None
        self.hint = ""
        """Why there is no spot yet."""
        self.can_search = False
        self._matches: dict[str, Match] = {}
        self.offers = QStringListModel(self)
        self._completer = QCompleter(self.offers, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setWidget(self)
        self._completer.activated.connect(self.choose)
        self.job = LatestJob(self)
        self.job.done.connect(self._offer)
        self.job.refused.connect(lambda error: self._set(None, str(error)))
        self._typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self._typing.timeout.connect(self.look_up)
        self.textEdited.connect(self._outdate)

    def put(self, east_m: float, north_m: float) -> None:
        """Shows these coordinates, and makes them the spot."""
        self.stop()
        self.setText(f"{east_m:,} / {north_m:,}".replace(",", "'"))
        self._set(Spot((east_m, north_m)))

    def choose(self, offer: str) -> None:
        """Makes one of the offered addresses the spot."""
        if match := self._matches.get(offer):
            self.stop()
            self.setText(offer)
            self._take(match)

    def look_up(self) -> None:
        """Reads the text as coordinates, or else searches for it as an address."""
        self._typing.stop()
        try:
            position = read_coordinates(text := self.text())
        except InputError as error:
            if not re.search(r"[^\W\d]{2}", text):
                self._set(None, str(error) if text.strip() else "")
            elif self.can_search:
                self.job.start(partial(_search, text))
        else:
            self._set(Spot((position.east_m, position.north_m), caveat=position.note))

    def stop(self) -> None:
        """Ends the search, and closes the list of offers."""
        self._typing.stop()
        self.job.drop()
        if popup := self._completer.popup():
            popup.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or self.spot is not None:
            super().keyPressEvent(event)
        elif self._matches and (popup := self._completer.popup()):
            self.choose(list(self._matches)[max(0, popup.currentIndex().row())])
        else:
            self.look_up()

    def _outdate(self) -> None:
        self.job.drop()
        self._matches = {}
        self._set(None)
        self._typing.start()

    def _offer(self, matches: list[Match]) -> None:
        names = [str(match.address) for match in matches]
        self._matches = {
            name if names.count(name) == 1 else f"{name} (EGID {match.entry.egid})": match
            for name, match in zip(names, matches, strict=True)
        }
        self.offers.setStringList(list(self._matches))
        exact = [match for match in matches if match.is_exact]
        if len(exact) == 1:
            self.stop()
            self._take(exact[0])
        elif matches:
            self._set(None, _("Choose one of the addresses."))
            self._completer.complete()
        else:
            self.stop()
            self._set(None, _("The data folder's building register has no such address. Coordinates work without it."))

    def _take(self, match: Match) -> None:
        caveat = _("The origin is the register's point in {address}. Click on the map to move it to the mast.")
        if match.entry.position_m:
            self._set(Spot(match.entry.position_m, match.address, caveat.format(address=match.address)))

    def _set(self, spot: Spot | None, hint: str = "") -> None:
        self.spot, self.hint = spot, hint
        self.changed.emit()


def _search(text: str) -> list[Match]:
    with opened_index() as database:
        return find_addresses(database, text)
