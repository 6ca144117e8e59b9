/* A made-up example: its numbers wrap at 64 bits. */
#include <stdio.h>

int main(void) {
    unsigned long long a = 0, b = 1;
    int n;
    if (scanf("%d", &n) != 1) return 1;
    while (n-- > 0) {
        b += a;
        a = b - a;
    }
    printf("%llu\n", a);
    return 0;
}
