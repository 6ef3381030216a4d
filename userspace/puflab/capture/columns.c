// SPDX-License-Identifier: GPL-2.0-only
/* Drops the numbers around the rings': indices, times, settings and totals. */

#include <math.h>
#include <stdlib.h>

#include "ropuf_format.h"
#include "table.h"

#define OTHER_COLUMNS_MAX	16
/* Fewer numbers may rise, or repeat, by chance. */
#define ROWS_TO_JUDGE		16
#define SUMMARY_TOLERANCE	1e-4

static double cell(const struct table *table, unsigned int row, unsigned int column)
{
	return table->cells[(size_t)row * table->columns + column];
}

static void keep_columns(struct table *table, unsigned int first, unsigned int count)
{
	double *next = table->cells;

	for (unsigned int row = 0; count < table->columns && row < table->rows; row++) {
		for (unsigned int column = first; column < first + count; column++)
			*next++ = cell(table, row, column);
	}
	table->other_columns += table->columns - count;
	table->columns = count;
}

static bool counts_rows(const struct table *table, unsigned int column)
{
	for (unsigned int row = 0; row < table->rows; row++) {
		if (cell(table, row, column) != floor(cell(table, 0, column)) + row)
			return false;
	}
	return true;
}

static bool has_index(const struct table *table)
{
	return table->columns > 1 && counts_rows(table, 0) &&
	       (table->rows > 2 ||
		(table->columns % PUF_RINGS == 1 && table->cells[0] < PUF_COUNT_STALLED));
}

/* Whether the last of @count numbers is the sum of the others or, if @or_mean, their mean. */
static bool ends_in_summary(const double *numbers, size_t stride, unsigned int count, bool or_mean)
{
	double sum = 0, last = numbers[(count - 1) * stride];

	for (unsigned int i = 0; i + 1 < count; i++)
		sum += numbers[i * stride];
	return count > 2 && last > 0 &&
	       (fabs(sum / last - 1) < SUMMARY_TOLERANCE ||
		(or_mean && fabs(sum / (count - 1) / last - 1) < SUMMARY_TOLERANCE));
}

/* A mean of reads looks like one more read, so it is sought only beside whole arrays. */
static void drop_totals(struct table *table, bool whole_arrays)
{
	bool row_over = whole_arrays && table->rows % PUF_RINGS == 1 && table->columns % PUF_RINGS;
	bool column_over = whole_arrays && table->columns % PUF_RINGS == 1 &&
			   table->rows % PUF_RINGS;
	unsigned int agreeing = 0;

	for (unsigned int column = 0; column < table->columns; column++)
		agreeing += ends_in_summary(table->cells + column, table->columns, table->rows,
					    row_over);
	if (2 * agreeing >= table->columns) {
		table->rows--;
		table->other_rows++;
	}

	for (unsigned int row = 0; row < table->rows; row++) {
		if (!ends_in_summary(table->cells + (size_t)row * table->columns, 1, table->columns,
				     column_over))
			return;
	}
	keep_columns(table, 0, table->columns - 1);
}

static bool is_alike(double a, double b)
{
	return a < READ_RATIO_MAX * b && b < READ_RATIO_MAX * a;
}

/* A row is a read. A stalled ring at the edge looks foreign too, so the count must come out. */
static void trim_wide(struct table *table, bool front)
{
	unsigned int before = 0, after = 0, last = table->columns - 1;
	double usual = median_of(table->cells, 1, table->columns);

	while (front && before <= OTHER_COLUMNS_MAX && !is_alike(cell(table, 0, before), usual))
		before++;
	while (after <= OTHER_COLUMNS_MAX && !is_alike(cell(table, 0, last - after), usual))
		after++;
	if (before + after == table->columns % PUF_RINGS && before + after <= OTHER_COLUMNS_MAX)
		keep_columns(table, before, table->columns - before - after);
}

/* Returns the size of a column's numbers, or 0 for a setting, a time, an index or a place. */
static double size_of_rings(const struct table *table, unsigned int column)
{
	unsigned int same = 0, falls = 0, small = 0;

	for (unsigned int row = 1; row < table->rows; row++) {
		double number = cell(table, row, column), previous = cell(table, row - 1, column);

		same += number == previous;
		falls += number < previous;
		small += number == floor(number) && fabs(number) < PUF_RINGS;
	}
	if (4 * same > 3 * table->rows || (!falls && table->rows > 2 * ROWS_TO_JUDGE) ||
	    counts_rows(table, column) || (small + 1 == table->rows && table->unit != UNIT_MHZ))
		return 0;
	return fmax(median_of(table->cells + column, table->columns, table->rows), 0);
}

/* A column is a read, or a part of a list. */
static void trim_tall(struct table *table, bool front)
{
	unsigned int first = 0, end = table->columns;
	double least = 0;

	/* Beside counts or Hz, smaller numbers are such as temperatures. */
	for (unsigned int column = 0; !least && column < table->columns; column++)
		least = size_of_rings(table, column) >= PUF_MEAN_COUNT_MIN ? PUF_RINGS : 0;

	while (first < end && size_of_rings(table, end - 1) <= least)
		end--;
	while (front && first < end && size_of_rings(table, first) <= least)
		first++;
	if (first < end && table->columns - (end - first) <= OTHER_COLUMNS_MAX)
		keep_columns(table, first, end - first);
}

void table_trim(struct table *table, const struct capture_options *options)
{
	bool front = !options->has_skip_columns, wide;

	if (front && has_index(table))
		keep_columns(table, 1, table->columns - 1);
	if (table->version)
		return;

	drop_totals(table, !options->has_first_ring);
	wide = options->rows ? options->rows == ROWS_READS : table->rows % PUF_RINGS;
	if (wide && table->columns >= PUF_RINGS) {
		if (!options->has_first_ring)
			trim_wide(table, front);
	} else if (table->rows >= ROWS_TO_JUDGE && table->columns % PUF_RINGS) {
		trim_tall(table, front);
	}
	drop_totals(table, !options->has_first_ring);
}
