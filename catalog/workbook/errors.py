"""Why a catalog was not imported."""

from collections.abc import Sequence

MOST_PROBLEMS = 30


class WorkbookError(Exception):
    """Nothing was changed. Each problem names its sheet, row and column where it has them."""

    def __init__(self, problems: str | Sequence[str]) -> None:
        self.problems = [problems] if isinstance(problems, str) else list(problems[:MOST_PROBLEMS])
        if not isinstance(problems, str) and len(problems) > MOST_PROBLEMS:
            self.problems.append(f"Only the first {MOST_PROBLEMS} problems are listed.")
        super().__init__("\n".join(self.problems))
