/* Reads the arguments of a student's function, and prints what it returns. */
#include <stdio.h>
#include <stdlib.h>

#pragma GCC diagnostic error "-Wincompatible-pointer-types"
#pragma GCC diagnostic error "-Wint-conversion"
#pragma GCC diagnostic error "-Wimplicit-function-declaration"

static inline char *dpgrade_text(void) {
    char *line = NULL;
    size_t room = 0;
    ssize_t length = getline(&line, &room, stdin);
    if (length < 1) exit(2);
    line[length - 1] = 0;
    return line;
}

static inline double dpgrade_decimal(void) {
    char *line = dpgrade_text();
    double number = atof(line);
    free(line);
    return number;
}

static inline long long dpgrade_integer(void) {
    char *line = dpgrade_text();
    long long number = atoll(line);
    free(line);
    return number;
}

static inline void dpgrade_show_text(const char *text) { puts(text ? text : "none"); }
static inline void dpgrade_show_decimal(double number) { printf("%.17g\n", number); }
static inline void dpgrade_show_integer(long long number) { printf("%lld\n", number); }
static inline void dpgrade_show_unsigned(unsigned long long number) { printf("%llu\n", number); }

static inline void dpgrade_show_yes(long long number) { puts(number ? "yes" : "no"); }

#define dpgrade_show_truth(value) \
    _Generic((value), char *: dpgrade_show_text, const char *: dpgrade_show_text, default: dpgrade_show_yes)(value)

#define dpgrade_show(value)                                                   \
    _Generic((value),                                                         \
        char *: dpgrade_show_text, const char *: dpgrade_show_text,           \
        float: dpgrade_show_decimal, double: dpgrade_show_decimal,            \
        long double: dpgrade_show_decimal,                                    \
        unsigned long: dpgrade_show_unsigned,                                 \
        unsigned long long: dpgrade_show_unsigned,                            \
        default: dpgrade_show_integer)(value)
