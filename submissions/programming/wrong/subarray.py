"""A made-up example: it lets the range be empty, which this problem does not."""

input()
ending = best = 0
for word in input().split():
    ending = max(ending + int(word), 0)
    best = max(best, ending)
print(best)
