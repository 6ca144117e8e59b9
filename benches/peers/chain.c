/* The cubic recurrence for a chain, with a transposed copy so that both operands are read in order. */
#include <limits.h>
#include <stdio.h>

enum { MOST = 2001 };
static long long p[MOST], by_row[MOST][MOST], by_column[MOST][MOST];
static int split[MOST][MOST];

int main(void) {
    int n = -1;
    while (n + 1 < MOST && scanf("%lld", &p[n + 1]) == 1) n++;
    for (int i = n - 1; i >= 1; i--)
        for (int j = i + 1; j <= n; j++) {
            long long best = LLONG_MAX, outer = p[i - 1] * p[j];
            for (int k = i; k < j; k++) {
                long long cost = by_row[i][k] + by_column[j][k + 1] + outer * p[k];
                if (cost < best) {
                    best = cost;
                    split[i][j] = k;
                }
            }
            by_row[i][j] = by_column[j][i] = best;
        }
    printf("%lld %d\n", by_row[1][n], split[1][n]);
    return 0;
}
