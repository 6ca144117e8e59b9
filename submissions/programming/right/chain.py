"""A made-up example: the textbook's tables m and s."""

n = int(input())
p = [int(word) for word in input().split()]
best = {(i, i): (0, f"A{i}") for i in range(1, n + 1)}
for span in range(1, n):
    for i in range(1, n - span + 1):
        j = i + span
        cost, k = min((best[i, k][0] + best[k + 1, j][0] + p[i - 1] * p[k] * p[j], k) for k in range(i, j))
        best[i, j] = cost, f"({best[i, k][1]}{best[k + 1, j][1]})"
print(*best[1, n], sep="\n")
