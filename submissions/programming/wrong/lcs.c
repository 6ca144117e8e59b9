/* A made-up example: it matches each character of x to its next occurrence in y. */
#include <stdio.h>
#include <string.h>

int main(void) {
    static char x[501], y[501];
    if (scanf("%500s %500s", x, y) != 2) return 1;
    const char *rest = y;
    for (const char *letter = x; *letter; letter++) {
        const char *found = strchr(rest, *letter);
        if (found) {
            putchar(*letter);
            rest = found + 1;
        }
    }
    putchar('\n');
    return 0;
}
