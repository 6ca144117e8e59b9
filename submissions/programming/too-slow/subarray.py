"""A made-up example: it tries every range."""

from itertools import accumulate

n = int(input())
values = [int(word) for word in input().split()]
print(max(max(accumulate(values[first:])) for first in range(n)))
