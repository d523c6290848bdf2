"""Why a file was not read, and what the user can say to get it read."""

from collections.abc import Iterable
from dataclasses import dataclass


class ReadError(Exception):
    """The message is for the user. It names the sheet, row and column where there is one."""


@dataclass(frozen=True)
class Question:
    """One form field. `Answers.from_replies` takes `{key: reply}`.

    `key` is `column:HEADER`, `column:POSITION` (from 1), or one of `answers.SETTINGS`.
    `choices` are (reply, label) pairs; with none, the reply is a number. `suggested` is a reply that
    the figures point to, for the user to confirm.
    """

    key: str
    text: str
    samples: tuple[str, ...] = ()
    choices: tuple[tuple[str, str], ...] = ()
    suggested: str | None = None

    @property
    def column(self) -> str | None:
        kind, _, column = self.key.partition(":")
        return column if kind == "column" else None

    @property
    def flag(self) -> str:
        """How to reply on the command line."""
        if self.column is not None:
            return f'--column "{self.column}={self.suggested or "MEANING:UNIT"}"'
        return f"--{self.key.replace('_', '-')} {self.suggested or 'VALUE'}"


class DoubtError(ReadError):
    """The file can be read once the questions are answered. Answers may raise further questions."""

    def __init__(self, questions: Iterable[Question]) -> None:
        self.questions = tuple({question.key: question for question in questions}.values())
        super().__init__("\n".join(question.text for question in self.questions))
