// SPDX-License-Identifier: GPL-2.0-only
/* Separates comments and titles from the rows of numbers, and keeps those rectangular. */

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

#define TITLES_SEARCHED	16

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

	if (strcasestr(text, "ticks"))
		table->unit = UNIT_COUNTS;
	for (enum capture_unit unit = UNIT_COUNTS; unit <= UNIT_GHZ; unit++) {
		if (strcasestr(text, names[unit]))
			table->unit = unit;
	}
}

/* Vivado's logic analyzer writes a row such as "Radix - UNSIGNED,UNSIGNED,HEX". */
static void read_radixes(struct table *table, const char *text)
{
	if (!strstr(text, "Radix"))
		return;
	for (unsigned int cell = 0; *text && cell < RADIXES_MAX; cell++) {
		size_t size = strcspn(text, "\t,;|");

		table->radixes[cell] = memmem(text, size, "HEX", 3) ? 16 :
				       memmem(text, size, "OCTAL", 5) ? 8 :
				       memmem(text, size, "BINARY", 6) ? 2 : 0;
		text += size + !!text[size];
	}
	table->has_radixes = true;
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
		else if (content->count < TITLES_SEARCHED)
			read_radixes(table, line);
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

/* A damaged row must not pass for words, or every ring would shift. */
static bool is_prose(const struct row *row, const struct row *typical)
{
	bool has_text = row->labels != typical->labels ||
			(row->flawed_cell && !(typical->flawed_cell && row_is_like(row, typical)));

	return !row->numbers ||
	       (has_text && (typical->numbers < 4 || 2 * row->numbers <= typical->numbers));
}

static bool is_title(const struct row *row, const struct row *typical, const double *numbers)
{
	return (row->numbers <= typical->numbers && counts_up(numbers, row->numbers)) ||
	       is_prose(row, typical);
}

static bool names_summary(const char *line)
{
	static const char * const words[] = {
		"total", "sum", "mean", "average", "avg", "median", "min", "max", "std",
	};

	line += strspn(line, " \t,;|\"");
	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		if (!strncasecmp(line, words[i], strlen(words[i])))
			return true;
	}
	return false;
}

/* Such as a total, or a program's last words. */
static bool is_closing(const struct row *row, const struct row *typical, const char *line)
{
	if (row->labels && !row->has_digit_in_label &&
	    (!typical->labels || (names_summary(line) && typical->has_digit_in_label)))
		return true;
	return is_prose(row, typical);
}

static int check_row(const struct table *table, const struct row *row, const struct row *typical,
		     unsigned int line, bool is_last, struct capture_error *error)
{
	/* Notes leave the numbers where the other rows have them. */
	if (row_is_like(row, typical) && (!row->flawed_cell || table->takes_notes))
		return 0;
	if (!row->numbers)
		return capture_fail(error, line, "text among the numbers; start the line with #");
	if (row->flawed_cell || (row->labels > typical->labels && row->numbers < typical->numbers))
		return capture_fail(error, line, "cell %u is empty or no number; %s",
				    row->labels > typical->labels ? row->labels : row->flawed_cell,
				    "check --separator and --decimal");
	if (row->numbers < table->columns && is_last)
		return capture_fail(error, line, "the file is cut short: %u of %u numbers",
				    row->numbers, table->columns);
	return capture_fail(error, line, "ragged: %u numbers where other rows have %u%s",
			    row->numbers, table->columns,
			    table->rows ? "" : "; if it is a title, give --skip-lines");
}

/* Returns how many lines are left without the closing ones. */
static unsigned int find_end(const struct content *content, struct dialect dialect,
			     const struct row *typical, unsigned int skip)
{
	unsigned int end = content->count;

	for (; end > 1; end--) {
		struct row row;

		row_scan(&row, content->lines[end - 1], dialect, skip, NULL, 0);
		if (!is_closing(&row, typical, content->lines[end - 1]))
			break;
	}
	return end;
}

static int read_rows(struct table *table, const struct content *content,
		     const struct capture_options *options, struct capture_error *error)
{
	struct dialect dialect = { .radixes = table->has_radixes ? table->radixes : NULL };
	unsigned int shortest = UINT_MAX, end;
	struct row typical, row = { };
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

	/* In a row or two, a note cannot be told from a damaged number. */
	end = find_end(content, dialect, &typical, options->skip_columns);
	table->takes_notes = end > 2 || (!typical.shape && !typical.has_broken_number);
	table->other_rows = content->count - end;

	for (unsigned int i = 0; i < end; i++) {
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
		if (check_row(table, &row, &typical, line, i + 1 == content->count, error))
			return -1;
		table->lines[table->rows++] = line;
	}

	if (!table->rows)
		return capture_fail(error, 0, "it holds no data");
	/* The last column stands in for the others, which may hold a short index. */
	if (table->rows == 1)
		shortest = row.shortest;
	if (content->ends_in_mid_line && !table->other_rows && !row.flawed_cell &&
	    row.last_size < shortest && shortest != UINT_MAX)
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
