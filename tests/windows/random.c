/* Stands in for bcryptprimitives.dll. */
#include <stddef.h>

unsigned char SystemFunction036(void *buffer, unsigned long length);

int ProcessPrng(void *buffer, size_t length) { return SystemFunction036(buffer, length); }
