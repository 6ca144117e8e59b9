// A made-up example: a memoized recursion, with the matrices named by number.
#include <iostream>
#include <string>

static long long p[101], memo[101][101];
static int split[101][101];

static long long cost(int i, int j) {
    if (i == j || memo[i][j] > 0) return memo[i][j];
    for (int k = i; k < j; k++) {
        long long total = cost(i, k) + cost(k + 1, j) + p[i - 1] * p[k] * p[j];
        if (k == i || total <= memo[i][j]) {
            memo[i][j] = total;
            split[i][j] = k;
        }
    }
    return memo[i][j];
}

static std::string order(int i, int j) {
    if (i == j) return std::to_string(i);
    return "(" + order(i, split[i][j]) + " x " + order(split[i][j] + 1, j) + ")";
}

int main() {
    int n;
    std::cin >> n;
    for (int i = 0; i <= n; i++) std::cin >> p[i];
    std::cout << cost(1, n) << "\n" << order(1, n) << "\n";
}
