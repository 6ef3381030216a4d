// SPDX-License-Identifier: GPL-2.0-only
/* Separates comments and titles from the rows of numbers, and keeps those rectangular. */

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

struct content {
	char **lines;
	unsigned int *numbers;
	unsigned int count;
	bool ends_in_mid_line;
};

void capture_explain(struct capture_error *error, unsigned int line, const char *format, ...)
{
	va_list arguments;

	error->line = line;
	va_start(arguments, format);
	vsnprintf(error->cause, sizeof(error->cause), format, arguments);
	va_end(arguments);
}

/* A spreadsheet may have split the comment into cells. */
static bool take_field(const char *comment, const char *name, int base, u32 *value)
{
	static const char padding[] = " \t,;\"";
	unsigned long long number;
	char *end;

	comment += strspn(comment, padding);
	if (strncasecmp(comment, name, strlen(name)) != 0)
		return false;
	comment += strlen(name);
	comment += strspn(comment, padding);
	number = strtoull(comment, &end, base);
	if (end == comment || number > UINT32_MAX)
		return false;
	*value = number;
	return true;
}

static void read_unit(struct table *table, const char *text)
{
	static const char * const names[] = {
		[UNIT_COUNTS] = "count", [UNIT_HZ] = "hz", [UNIT_KHZ] = "khz", [UNIT_MHZ] = "mhz",
		[UNIT_GHZ] = "ghz",
	};

	for (enum capture_unit unit = UNIT_COUNTS; unit <= UNIT_GHZ; unit++) {
		if (strcasestr(text, names[unit]))
			table->unit = unit;
	}
}

static void read_comment(struct table *table, const char *comment)
{
	take_field(comment, "ropuf-capture", 10, &table->version);
	take_field(comment, "window-ns", 10, &table->window_ns);
	table->has_design_id |= take_field(comment, "design-id", 16, &table->design_id);
	take_field(comment, "banks", 10, &table->banks);
	if (table->version)
		take_field(comment, "reads", 10, &table->reads);
	read_unit(table, comment);
}

/* A spreadsheet's errors, such as #N/A and #DIV/0!, are damaged cells and no comments. */
static bool is_comment(const char *text)
{
	size_t size = *text == '#' ? strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") : 0;

	return *text == '#' && strncmp(text, "#N/A", 4) != 0 &&
	       !(size && (text[size + 1] == '!' || text[size + 1] == '?'));
}

static int split(struct content *content, struct table *table, char *text, unsigned int skip,
		 struct capture_error *error)
{
	for (unsigned int number = 1; *text; number++) {
		char *line = text, *end = strchrnul(text, '\n');
		char *start = line + strspn(line, " \t,;|\"");
		bool terminated = *end;

		*end = 0;
		text = end + terminated;
		if (number > TABLE_LINES_MAX)
			return capture_fail(error, 0, "it has more than %d lines", TABLE_LINES_MAX);
		if (is_comment(start))
			read_comment(table, start + 1);
		if (number <= skip || !*start || is_comment(start))
			continue;

		content->lines[content->count] = line;
		content->numbers[content->count++] = number;
		content->ends_in_mid_line = !terminated && !strchr(" \t,;|\"", end[-1]);
	}
	return content->count ? 0 : capture_fail(error, 0, "it holds no data");
}

static bool counts_up(const double *numbers, unsigned int count)
{
	for (unsigned int i = 1; i < count; i++) {
		if (numbers[i] != numbers[i - 1] + 1)
			return false;
	}
	return count > 2;
}

/* A damaged first row must not pass for a title, or every ring would shift. */
static bool is_title(const struct row *row, const struct row *typical, const double *numbers)
{
	bool has_text = row->flawed_cell || row->labels != typical->labels;

	if (row->numbers <= typical->numbers && counts_up(numbers, row->numbers))
		return true;
	return !row->numbers ||
	       (has_text && (typical->numbers < 4 || 2 * row->numbers <= typical->numbers));
}

static int check_row(const struct table *table, const struct row *row, unsigned int line,
		     bool is_last, struct capture_error *error)
{
	if (!row->numbers)
		return capture_fail(error, line, "text among the numbers; start the line with #");
	if (row->flawed_cell)
		return capture_fail(error, line, "cell %u is empty or no number; %s",
				    row->flawed_cell, "check --separator and --decimal");
	if (row->numbers < table->columns && is_last)
		return capture_fail(error, line, "the file is cut short: %u of %u numbers",
				    row->numbers, table->columns);
	if (row->numbers != table->columns)
		return capture_fail(error, line, "ragged: %u numbers where other rows have %u%s",
				    row->numbers, table->columns,
				    table->rows ? "" : "; if it is a title, give --skip-lines");
	return 0;
}

static int read_rows(struct table *table, const struct content *content,
		     const struct capture_options *options, struct capture_error *error)
{
	unsigned int shortest = UINT_MAX;
	struct row typical, row = { };
	struct dialect dialect;
	const char *why;

	if (dialect_guess(&dialect, &typical, content->lines, content->count, options, &why))
		return capture_fail(error, content->numbers[content->count - 1], "%s", why);

	assert(typical.numbers);
	table->columns = typical.numbers;
	if ((u64)table->columns * content->count > TABLE_CELLS_MAX)
		return capture_fail(error, 0, "it has more than %d cells", TABLE_CELLS_MAX);
	table->cells = malloc(sizeof(double) * table->columns * content->count);
	if (!table->cells)
		return capture_fail(error, 0, "out of memory");

	for (unsigned int i = 0; i < content->count; i++) {
		double *cells = table->cells + (size_t)table->rows * table->columns;
		unsigned int line = content->numbers[i];

		if (table->rows && row.last_size < shortest)
			shortest = row.last_size;
		row_scan(&row, content->lines[i], dialect, options->skip_columns, cells,
			 table->columns);
		if (!table->rows && is_title(&row, &typical, cells)) {
			read_unit(table, content->lines[i]);
			continue;
		}
		if (check_row(table, &row, line, i + 1 == content->count, error))
			return -1;
		table->lines[table->rows++] = line;
	}

	if (!table->rows)
		return capture_fail(error, 0, "it holds no data");
	/* The last column stands in for the others, which may hold a short index. */
	if (table->rows == 1)
		shortest = row.shortest;
	if (content->ends_in_mid_line && row.last_size < shortest && shortest != UINT_MAX)
		return capture_fail(error, table->lines[table->rows - 1],
				    "the file is cut short in a number; if not, end the line");
	return 0;
}

int table_parse(struct table *table, char *text, const struct capture_options *options,
		struct capture_error *error)
{
	struct content content = {
		.lines = malloc(TABLE_LINES_MAX * sizeof(*content.lines)),
		.numbers = malloc(TABLE_LINES_MAX * sizeof(*content.numbers)),
	};
	int err;

	/* Rows never outrun lines, so their numbers can share the array. */
	*table = (struct table) { .lines = content.numbers };
	if (!content.lines || !content.numbers)
		err = capture_fail(error, 0, "out of memory");
	else
		err = split(&content, table, text, options->skip_lines, error);

	if (!err && table->version > CAPTURE_VERSION)
		err = capture_fail(error, 0, "its format is from a newer release; upgrade puflab");
	if (!err)
		err = read_rows(table, &content, options, error);
	free(content.lines);
	return err;
}

void table_free(struct table *table)
{
	free(table->cells);
	free(table->lines);
}
