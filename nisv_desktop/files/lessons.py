"""Lesson files: those that ship, and a trainer's own."""

from pathlib import Path

from nisv_desktop.files import disk
from nisv_desktop.files.project_file import parse_json, require_known_format
from nisv_desktop.model.lesson import LESSON_FORMAT, Lesson
from nisv_desktop.support.errors import InputError
from nisv_desktop.support.resources import shipped
from nisv_desktop.support.translation import _

LESSON_SUFFIX = ".nisvlesson"


def shipped_titles() -> dict[Path, str]:
    """Returns the shipped lessons' titles by path, in teaching order. For a quick start, it checks no lesson."""
    paths = sorted(shipped("resources", "lessons").glob(f"*{LESSON_SUFFIX}"))
    return {path: _(parse_json(path.read_bytes())["title"]) for path in paths}


def shipped_lesson(path: Path) -> Lesson:
    """Reads a lesson that ships with the program, and translates it into the current language."""
    return load_lesson(path).worded(_)


def load_lesson(path: Path) -> Lesson:
    """Reads a lesson with its texts as typed. Raises `InputError` with file, place and cause."""
    content = disk.read_bytes(path)
    try:
        return parse_lesson(content)
    except InputError as error:
        raise error.located(file=path) from None


def parse_lesson(content: bytes) -> Lesson:
    document = parse_json(content)
    if not isinstance(document, dict) or "lesson_format" not in document:
        raise InputError(_('this is no lesson: it has no "lesson_format" key'))
    require_known_format(document, "lesson_format", LESSON_FORMAT)
    try:
        return Lesson.checked(document)
    except RecursionError:
        raise InputError(_("lists or objects are nested too deeply")) from None


def save_lesson(lesson: Lesson, path: Path) -> None:
    """Writes the lesson as JSON, but refuses one that would be too large to open again."""
    content = (lesson.model_dump_json(indent=1) + "\n").encode()
    if len(content) > disk.MAX_FILE_BYTES:
        raise InputError(_("not saved: the project is too large for a lesson"), file=path)
    disk.write_atomically(path, content)
