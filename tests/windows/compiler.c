/* Stands in for a compiler on Windows, which adds .exe to a name. It copies the program at $BUILT. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
    for (int place = 1; place + 1 < count; place++) {
        if (strcmp(words[place], "-o") != 0) continue;
        char name[1000];
        const char *wanted = words[place + 1];
        snprintf(name, sizeof name, "%s%s", wanted, strstr(wanted, ".exe") ? "" : ".exe");
        FILE *from = fopen(getenv("BUILT"), "rb"), *to = fopen(name, "wb");
        if (!from || !to) return 1;
        for (int byte; (byte = fgetc(from)) != EOF;) fputc(byte, to);
        return fclose(to);
    }
    return 1;
}
