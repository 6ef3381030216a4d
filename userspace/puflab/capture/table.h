/* SPDX-License-Identifier: GPL-2.0-only */
/* The stages of reading a capture: bytes, text, rows, a table of numbers. */
#ifndef _PUFLAB_TABLE_H
#define _PUFLAB_TABLE_H

#include "capture.h"

#define TABLE_LINES_MAX	100000
#define TABLE_CELLS_MAX	(6 << 20)
#define RADIXES_MAX	2048
/* The reads of a board differ in their mean by far less than this factor. */
#define READ_RATIO_MAX	1.5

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
	const u8 *radixes;	/* of the first RADIXES_MAX cells, 0 for decimal; or NULL */
};

/* A row of data is any labels, and then numbers. Notes may stand among or after those. */
struct row {
	unsigned int labels;
	unsigned int numbers;
	u32 shape;			/* a hash of where the numbers stand, from the first on */
	unsigned int flawed_cell;	/* the first note, or gap between numbers, from 1; or 0 */
	bool has_broken_number;		/* a note starts with a digit */
	bool has_digit_in_label;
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
	unsigned int other_rows;	/* that were left out after the data */
	unsigned int other_columns;
	bool takes_notes;

	/* What the comments and titles say. Zero where they are silent. */
	unsigned int version;
	unsigned int reads;
	unsigned int banks;
	u32 window_ns;
	bool has_design_id;
	u32 design_id;
	enum capture_unit unit;
	bool has_radixes;
	u8 radixes[RADIXES_MAX];
};

/* Changes @text. Call table_free() whatever this returns. */
int table_parse(struct table *table, char *text, const struct capture_options *options,
		struct capture_error *error);
void table_free(struct table *table);

void table_trim(struct table *table, const struct capture_options *options);

/* Of a sample of the numbers. */
double median_of(const double *numbers, size_t stride, size_t count);

/* What the rows are, by which way the numbers are alike; ROWS_AUTO if neither. */
enum capture_rows likeness_rows(const struct table *table);
/* The first read that is unlike read 0, or 0. */
unsigned int likeness_stranger(const struct capture *capture);
/* After how many rings they repeat, or 0. */
unsigned int likeness_period(const struct capture *capture);

static inline bool row_is_like(const struct row *row, const struct row *other)
{
	return row->numbers == other->numbers && row->shape == other->shape;
}

/*
 * Chooses from a few of @count lines, which are neither empty nor comments. @dialect comes
 * with its radixes.
 */
int dialect_guess(struct dialect *dialect, struct row *typical, char *const *lines,
		  unsigned int count, const struct capture_options *options, const char **why);

#endif /* _PUFLAB_TABLE_H */
