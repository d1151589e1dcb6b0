"""The package's exception."""

from __future__ import annotations


class Error(ValueError):
    """Input that polya cannot take, a call out of turn, or a limit that was passed.

    `line` and `column` count from 1, and are None unless the error is in text.
    """

    __module__ = "polya"

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.message = message
        self.line = line
        self.column = column

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        return f"line {self.line}, column {self.column}: {self.message}"
