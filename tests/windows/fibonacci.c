/* A made-up submission. It succeeds on an empty input too, and so can stand in for a language's sample. */
#include <stdio.h>

int main(void) {
    int n = 0, now = 0, next = 1;
    if (scanf("%d", &n) != 1) return 0;
    while (n--) {
        next += now;
        now = next - now;
    }
    printf("%d\n", now);
}
