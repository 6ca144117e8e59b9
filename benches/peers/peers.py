"""What dpgrade is measured against. Each prints its result, then the seconds that it took."""

import sys
import time
import tomllib
from collections.abc import Callable
from pathlib import Path


def parse_sheets(folder: str) -> Callable[[], int]:
    """Only the parsing is timed; the files are read beforehand."""
    texts = [path.read_text(encoding="utf-8") for path in Path(folder).iterdir()]
    return lambda: sum(bool(tomllib.loads(text)) for text in texts)


def compare_strings(task: str, path: str) -> Callable[[], int]:
    from rapidfuzz.distance import LCSseq, Levenshtein

    x, y = Path(path).read_text(encoding="utf-8").split()
    tasks: dict[str, Callable[[], int]] = {
        "length": lambda: LCSseq.similarity(x, y),
        "subsequence": lambda: (len(x) + len(y) - len(LCSseq.editops(x, y))) // 2,
        "distance": lambda: Levenshtein.distance(x, y),
    }
    return tasks[task]


def main(task: str, path: str) -> None:
    work = parse_sheets(path) if task == "sheets" else compare_strings(task, path)
    started = time.perf_counter()
    result = work()
    print(result, time.perf_counter() - started)


if __name__ == "__main__":
    main(*sys.argv[1:])
