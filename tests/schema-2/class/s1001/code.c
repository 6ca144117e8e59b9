long long cheapest(long long n, long long *c, int c_count) {
    long long before = 0, last = 0;
    (void)c_count;
    for (long long i = 0; i < n; i++) {
        long long lit = c[i] + (last < before ? last : before);
        before = last;
        last = lit;
    }
    return last < before ? last : before;
}
