"""Settling a doubt with a fact."""

from nisv_desktop.assessment.core.findings import Finding
from nisv_desktop.model.declaration import fingerprint
from nisv_desktop.model.project import Project


def declared_fact(doubt: Finding, project: Project) -> str:
    """Returns the fact that settles a doubt as things stand, or an empty text."""
    own = [declaration for declaration in project.declarations if declaration.code == doubt.code]
    basis = fingerprint(doubt.basis) if own else ""
    return next((declaration.fact for declaration in own if declaration.basis == basis), "")


def lapsed_fact(doubt: Finding, project: Project) -> str:
    """Returns the fact that was last declared for this doubt, even if what it concerns has changed since."""
    own = (
        one for one in reversed(project.declarations) if (one.code, one.subject) == (doubt.code, doubt.subject.address)
    )
    return next((declaration.fact for declaration in own), "")


def declare(project: Project, doubt: Finding, fact: str) -> Project:
    """Returns the project with the doubt settled by this fact. A blank one withdraws the declaration."""
    basis = fingerprint(doubt.basis)
    kept = [one for one in project.declarations if (one.code, one.basis) != (doubt.code, basis)]
    new = {"code": doubt.code, "subject": doubt.subject.address, "basis": basis, "fact": fact.strip()}
    return project.replace(declarations=[*kept, new] if fact.strip() else kept)
