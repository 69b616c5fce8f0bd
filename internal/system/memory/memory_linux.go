package memory

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void trim(void) { malloc_trim(0); }
#else
static void trim(void) {}
#endif
*/
import "C"

// trimCHeap gives back what the OpenGL driver has freed, which glibc would keep for good.
func trimCHeap() { C.trim() }
