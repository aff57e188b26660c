"""What Annex 1 nos. 1, 2, 3 and 5 have in common, in both editions."""

from dataclasses import dataclass

from nisv_desktop.ordinance.clauses import Clause, annex_1

INSTALLATION_LIMIT_UT = 1.0
ROOM_FROM_M, ROOM_TO_M = 0.2, 2.0
"""Above the floor. Art. 3 para. 3 protects rooms and gives no heights; these are our reading."""

BODY_CLEARANCE_M = 0.2
"""How near a body can come to a conductor. Art. 13 para. 2 concerns the whole body; the figure is our reading."""


@dataclass(frozen=True)
class Chapter:
    """One of Annex 1 nos. 1, 2, 3 and 5, which number their provisions alike."""

    number: int

    @property
    def reference_mode(self) -> Clause:
        """The clause that defines the reference operating mode."""
        return annex_1(10 * self.number + 3)

    @property
    def limit(self) -> Clause:
        """The clause that sets the installation limit."""
        return annex_1(10 * self.number + 4)

    @property
    def duty(self) -> Clause:
        """The clause that demands the limit be kept at every OMEN."""
        return annex_1(10 * self.number + 5, 1)
