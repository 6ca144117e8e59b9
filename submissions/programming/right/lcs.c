/* A made-up example: a table over suffixes, so that the traceback runs forwards. */
#include <stdio.h>
#include <string.h>

static char x[501], y[501];
static int c[502][502];

int main(void) {
    if (scanf("%500s %500s", x, y) != 2) return 1;
    int m = (int)strlen(x), n = (int)strlen(y);
    for (int i = m; i-- > 0;)
        for (int j = n; j-- > 0;) {
            int skip = c[i + 1][j] > c[i][j + 1] ? c[i + 1][j] : c[i][j + 1];
            c[i][j] = x[i] == y[j] ? 1 + c[i + 1][j + 1] : skip;
        }
    for (int i = 0, j = 0; c[i][j] > 0;) {
        if (c[i][j + 1] == c[i][j]) j++;
        else if (c[i + 1][j] == c[i][j]) i++;
        else {
            putchar(x[i++]);
            j++;
        }
    }
    putchar('\n');
    return 0;
}
