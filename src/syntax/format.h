// Tells the two kinds of input apart by how they begin.
#ifndef POLYA_SYNTAX_FORMAT_H
#define POLYA_SYNTAX_FORMAT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { FORMAT_NEED_MORE, FORMAT_SCRIPT, FORMAT_CLAIMS } Format;

// `bytes` is the start of the input, and all of it if `complete`: then the answer is never
// FORMAT_NEED_MORE. Blank input counts as an empty file of claims. Beyond a few dozen bytes, only
// blanks leave the answer open.
Format format_detect(const char *bytes, size_t length, bool complete);

#endif
