"""A made-up example: only the last two numbers are kept."""

a, b = 0, 1
for _ in range(int(input())):
    a, b = b, a + b
print(a)
