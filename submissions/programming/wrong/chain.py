"""A made-up example: it multiplies in the order written."""

n = int(input())
p = [int(word) for word in input().split()]
print(sum(p[0] * p[k] * p[k + 1] for k in range(1, n)))
print("(" * (n - 1) + "A1" + "".join(f"A{i})" for i in range(2, n + 1)))
