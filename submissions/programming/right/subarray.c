/* A made-up example: Kadane's method. */
#include <limits.h>
#include <stdio.h>

int main(void) {
    long long value, ending = 0, best = LLONG_MIN;
    if (scanf("%*d") == EOF) return 1;
    while (scanf("%lld", &value) == 1) {
        ending = ending > 0 ? ending + value : value;
        if (ending > best) best = ending;
    }
    printf("%lld\n", best);
    return 0;
}
