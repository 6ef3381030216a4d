// SPDX-License-Identifier: GPL-2.0-only
/* Finds a file's separator and decimal mark: those under which it holds the most numbers. */

#include <math.h>
#include <string.h>

#include "ropuf_format.h"
#include "table.h"

/* From the end of the file, where no titles are. */
#define SAMPLE_LINES	6
#define LABELS_MAX	3

struct sample {
	char *const *lines;
	unsigned int count;
	unsigned int skip;
};

struct reading {
	struct dialect dialect;
	struct row widest;
	unsigned int numbers;
	double greatest;
	/* The first number of the last two rows. */
	double first[2];
};

static struct reading try_dialect(const struct sample *sample, char separator, char decimal)
{
	struct reading reading = { .dialect = { separator, decimal } };

	for (unsigned int i = 0; i < sample->count; i++) {
		double numbers[8];
		struct row row;

		row_scan(&row, sample->lines[i], reading.dialect, sample->skip, numbers,
			 ARRAY_SIZE(numbers));
		if (!row.numbers || row.labels > sample->skip + LABELS_MAX)
			continue;
		/* A flawed row still counts for a little, so that the error can name its cell. */
		reading.numbers += row.flawed_cell ? 1 : 4 * row.numbers;
		if (row.numbers >= reading.widest.numbers)
			reading.widest = row;
		for (size_t n = 0; n < row.numbers && n < ARRAY_SIZE(numbers); n++)
			reading.greatest = fmax(reading.greatest, numbers[n]);
		reading.first[0] = reading.first[1];
		reading.first[1] = numbers[0];
	}
	return reading;
}

/* "197,25" is one number, unless 197 is an index. */
static bool splits_decimals(const struct reading *reading)
{
	return reading->dialect.separator == ',' && reading->widest.numbers == 2 &&
	       !reading->widest.labels && reading->first[1] < PUF_MEAN_COUNT_MIN &&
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
			if (*decimal == ',' && strchr(";\t", *separator) && best.widest.numbers > 1)
				return best.dialect.separator;
		}
	}
	return best.dialect.separator;
}

int dialect_guess(struct dialect *dialect, struct row *typical, char *const *lines,
		  unsigned int count, const struct capture_options *options, const char **why)
{
	unsigned int taken = count < SAMPLE_LINES ? count : SAMPLE_LINES;
	struct sample sample = { lines + count - taken, taken, options->skip_columns };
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
	*typical = use_comma ? comma.widest : point.widest;
	*why = "the file ends with no row of numbers; check --separator and --decimal";
	return typical->numbers ? 0 : -1;
}
