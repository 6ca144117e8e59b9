/* A made-up example. */
#include <stdio.h>

int main(void) {
    int n, current = 0, next = 1;
    if (scanf("%d", &n) != 1) return 1;
    while (n--) {
        next += current;
        current = next - current;
    }
    printf("%d\n", current);
    return 0;
}
