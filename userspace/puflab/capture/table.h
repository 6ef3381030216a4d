/* SPDX-License-Identifier: GPL-2.0-only */
/* The stages of reading a capture: bytes, text, rows, a table of numbers. */
#ifndef _PUFLAB_TABLE_H
#define _PUFLAB_TABLE_H

#include "capture.h"

#define TABLE_LINES_MAX	100000
#define TABLE_CELLS_MAX	(6 << 20)

__attribute__((format(printf, 3, 4)))
void capture_explain(struct capture_error *error, unsigned int line, const char *format, ...);

#define capture_fail(...)	(capture_explain(__VA_ARGS__), -1)

/* So that a number can be read a word at a time. */
#define TEXT_PADDING	8

/* Returns ASCII with LF line ends and TEXT_PADDING zeros, to be freed; or NULL. */
char *text_decode(const u8 *data, size_t size, struct capture_error *error);

struct dialect {
	char separator;		/* ' ' stands for any run of blanks */
	char decimal;
};

/* A row of data is any labels, then numbers, then nothing but separators. */
struct row {
	unsigned int labels;
	unsigned int numbers;
	unsigned int flawed_cell;	/* the first that breaks that pattern, from 1; or 0 */
	unsigned int shortest;		/* of the numbers before the last, in characters */
	unsigned int last_size;
};

/* Stores up to @room numbers. The first @skip cells count as labels, whatever they hold. */
void row_scan(struct row *row, const char *line, struct dialect dialect, unsigned int skip,
	      double *numbers, size_t room);

struct table {
	double *cells;
	unsigned int *lines;		/* each row's, in the file */
	unsigned int rows;
	unsigned int columns;

	/* What the comments and titles say. Zero where they are silent. */
	unsigned int version;
	unsigned int reads;
	unsigned int banks;
	u32 window_ns;
	bool has_design_id;
	u32 design_id;
	enum capture_unit unit;
};

/* Changes @text. Call table_free() whatever this returns. */
int table_parse(struct table *table, char *text, const struct capture_options *options,
		struct capture_error *error);
void table_free(struct table *table);

/* Chooses from the last few of @count lines, which are neither empty nor comments. */
int dialect_guess(struct dialect *dialect, struct row *typical, char *const *lines,
		  unsigned int count, const struct capture_options *options, const char **why);

#endif /* _PUFLAB_TABLE_H */
