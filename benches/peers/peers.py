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


def longest_palindrome(path: str) -> Callable[[], int]:
    x = Path(path).read_text(encoding="utf-8")

    def fill() -> int:
        n = len(x)
        table = [[0] * n for _ in range(n)]
        for i in range(n - 1, -1, -1):
            table[i][i] = 1
            for j in range(i + 1, n):
                if x[i] == x[j]:
                    table[i][j] = table[i + 1][j - 1] + 2
                else:
                    table[i][j] = max(table[i][j - 1], table[i + 1][j])
        return table[0][n - 1]

    return fill


def main(task: str, path: str) -> None:
    others = {"sheets": parse_sheets, "palindrome": longest_palindrome}
    work = others[task](path) if task in others else compare_strings(task, path)
    started = time.perf_counter()
    result = work()
    print(result, time.perf_counter() - started)


if __name__ == "__main__":
    main(*sys.argv[1:])
