"""Citations of the ordinance and of its enforcement recommendation."""

from dataclasses import dataclass

from nisv_desktop.support.translation import _


@dataclass(frozen=True)
class Clause:
    """An article, or a number of an annex. `str` cites it in the current language."""

    number: str
    annex: int | None = None
    paragraph: str = ""
    letter: str = ""

    def __str__(self) -> str:
        if self.annex is None:
            parts = [_("Art. {number}").format(number=self.number)]
        else:
            parts = [_("Annex {annex} no. {number}").format(annex=self.annex, number=self.number)]
        if self.paragraph:
            parts.append(_("para. {paragraph}").format(paragraph=self.paragraph))
        if self.letter:
            parts.append(_("let. {letter}").format(letter=self.letter))
        return " ".join([*parts, _("NISV")])


def article(number: int, paragraph: int | str = "", letter: str = "") -> Clause:
    """Returns the citation of an article of the ordinance's main text."""
    return Clause(str(number), None, str(paragraph), letter)


def annex_1(number: int, paragraph: int | str = "", letter: str = "") -> Clause:
    """Returns the citation of a number of Annex 1, which limits the emissions of each kind of installation."""
    return Clause(str(number), 1, str(paragraph), letter)


def annex_2(number: int, paragraph: int | str = "", letter: str = "") -> Clause:
    """Returns the citation of a number of Annex 2, which sets the exposure limits."""
    return Clause(str(number), 2, str(paragraph), letter)


RECOMMENDED_METHOD = article(12, 2)
"""The FOEN recommends the methods of calculation; rules of the forecast rest on this clause."""
SHEET_DATA = article(11, 2, "a")
SHEET_PLACES = article(11, 2, "c")
EXPOSURE_EVERYWHERE = article(13, 1)
