"""The two errors that bad input raises."""


class SearchError(ValueError):
    """A search can't start or can't go on. The message gives the cause and the remedy."""


class FormulaError(SearchError):
    """A formula can't be read. `position` counts characters from 0, or is None."""

    def __init__(self, message: str, position: int | None = None) -> None:
        if position is not None:
            message = f"Character {position + 1}: {message}"
        super().__init__(message)
        self.position = position
