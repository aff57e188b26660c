"""What a table leaves open. The window asks it, and a command refuses the table until it is answered."""

from collections.abc import Mapping

from nisv_desktop.support.errors import InputError


class OpenQuestionError(InputError):
    """A refusal that one of its `answers` lifts. They are labels by their keys, and `topic` names the question."""

    topic: str
    answers: Mapping[str, str]


def answer_to(given: Mapping[str, str], topic: str, text: str, answers: Mapping[str, str]) -> str:
    """Returns the key of the answer that was given on this topic, or raises the `OpenQuestionError`."""
    if given.get(topic) in answers:
        return given[topic]
    question = OpenQuestionError(text)
    question.topic, question.answers = topic, answers
    raise question
