// SPDX-License-Identifier: GPL-2.0-only
/* Finds a file's separator and decimal mark: those under which it holds the most numbers. */

#include <math.h>
#include <string.h>

#include "ropuf_format.h"
#include "table.h"

#define SAMPLE_LINES	6
#define LONG_LINE	((size_t)2 * PUF_RINGS)
#define LABELS_MAX	3

struct sample {
	char *const *lines;
	unsigned int count;
	unsigned int skip;
	const u8 *radixes;
};

struct reading {
	struct dialect dialect;
	struct row typical;
	unsigned int numbers;
	double greatest;
	/* The first number of the last two rows. */
	double first[2];
};

/* A flawed row still counts for a little, so that the error can name its cell. */
static unsigned int weigh(const struct row *row)
{
	if (!row->flawed_cell)
		return 4 * row->numbers;
	return row->has_broken_number ? 1 : 3 * row->numbers;
}

/* The shape that holds the most numbers in all, and of that a row with no flaw if there is one. */
static struct row most_typical(const struct row *rows, unsigned int count)
{
	struct row typical = { };
	unsigned int most = 0;

	for (unsigned int i = 0; i < count; i++) {
		unsigned int numbers = 0;

		for (unsigned int j = 0; j < count; j++)
			numbers += row_is_like(&rows[i], &rows[j]) ? 2 * rows[j].numbers : 0;
		numbers += !rows[i].flawed_cell;
		if (numbers > most || (numbers == most && rows[i].labels <= typical.labels)) {
			most = numbers;
			typical = rows[i];
		}
	}
	return typical;
}

static struct reading try_dialect(const struct sample *sample, char separator, char decimal)
{
	struct reading reading = { .dialect = { separator, decimal, sample->radixes } };
	struct row rows[SAMPLE_LINES];
	unsigned int count = 0;

	for (unsigned int i = 0; i < sample->count; i++) {
		double numbers[8];
		struct row row;

		row_scan(&row, sample->lines[i], reading.dialect, sample->skip, numbers,
			 ARRAY_SIZE(numbers));
		if (!row.numbers || row.labels > sample->skip + LABELS_MAX)
			continue;
		reading.numbers += weigh(&row);
		rows[count++] = row;
		for (size_t n = 0; n < row.numbers && n < ARRAY_SIZE(numbers); n++)
			reading.greatest = fmax(reading.greatest, numbers[n]);
		reading.first[0] = reading.first[1];
		reading.first[1] = numbers[0];
	}
	reading.typical = most_typical(rows, count);
	return reading;
}

/* "197,25" is one number, unless 197 is an index. */
static bool splits_decimals(const struct reading *reading)
{
	return reading->dialect.separator == ',' && reading->typical.numbers == 2 &&
	       !reading->typical.labels && reading->first[1] < PUF_MEAN_COUNT_MIN &&
	       reading->first[1] != reading->first[0] + 1;
}

static char guess_separator(const struct sample *sample)
{
	struct reading best = { .dialect.separator = ';' };

	for (const char *separator = ";\t|, "; *separator; separator++) {
		for (const char *decimal = ".,"; *decimal; decimal++) {
			struct reading reading = try_dialect(sample, *separator, *decimal);

			if (reading.numbers > best.numbers && !splits_decimals(&reading))
				best = reading;
			/* Spaces group thousands where the cells are set off in another way. */
			if (*decimal == ',' && strchr(";\t", *separator) &&
			    best.typical.numbers > 1)
				return best.dialect.separator;
		}
	}
	return best.dialect.separator;
}

/* Away from titles and closing words: the last long rows, or else the middle. */
static unsigned int sample_end(char *const *lines, unsigned int count)
{
	for (unsigned int end = count; end; end--) {
		if (strnlen(lines[end - 1], LONG_LINE) == LONG_LINE)
			return end;
	}
	return count <= SAMPLE_LINES ? count : (count + SAMPLE_LINES) / 2;
}

int dialect_guess(struct dialect *dialect, struct row *typical, char *const *lines,
		  unsigned int count, const struct capture_options *options, const char **why)
{
	unsigned int end = sample_end(lines, count);
	unsigned int taken = end < SAMPLE_LINES ? end : SAMPLE_LINES;
	struct sample sample = {
		lines + end - taken, taken, options->skip_columns, dialect->radixes,
	};
	char separator = options->separator ?: guess_separator(&sample);
	struct reading point = try_dialect(&sample, separator, options->decimal ?: '.');
	struct reading comma = try_dialect(&sample, separator, options->decimal ?: ',');
	bool use_comma = comma.numbers > point.numbers;

	/* Every mark has three digits after it. Thousands are plausible only for counts. */
	if (comma.numbers == point.numbers && comma.greatest != point.greatest) {
		if (fmax(comma.greatest, point.greatest) <= CAPTURE_COUNT_MAX) {
			*why = "19.718 or 19,718 may be a fraction or thousands; give --decimal";
			return -1;
		}
		use_comma = comma.greatest < point.greatest;
	}

	*dialect = use_comma ? comma.dialect : point.dialect;
	*typical = use_comma ? comma.typical : point.typical;
	*why = "no row of numbers was found; check --separator and --decimal";
	return typical->numbers ? 0 : -1;
}
