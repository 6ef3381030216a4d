// SPDX-License-Identifier: GPL-2.0-only
/* The cells of one line. Most of a calibration's time goes here, so strtod() is not used. */

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "table.h"

/* Further digits are below a double's precision. */
#define MANTISSA_MAX	100000000000000000ULL
#define EXPONENT_MAX	99

static bool is_digit(char c)
{
	return (u8)(c - '0') < 10;
}

static const char *skip_blanks(const char *next, char separator)
{
	while (*next == ' ' || (*next == '\t' && separator != '\t'))
		next++;
	return next;
}

/* Whether a mark between thousands stands at @next. */
static bool is_grouping(const char *next, struct dialect dialect, bool quoted)
{
	char mark = *next;

	if (mark == dialect.separator && !quoted)
		return false;
	if (mark == ' ' ? dialect.separator == ',' && !quoted :
			  mark != '\'' && mark != (dialect.decimal == '.' ? ',' : '.'))
		return false;
	return is_digit(next[1]) && is_digit(next[2]) && is_digit(next[3]) && !is_digit(next[4]);
}

/* Frequencies in Hz have nine digits, so taking eight at once halves the time. */
static bool take_eight_digits(const char *next, u64 *value)
{
	u64 word;

	memcpy(&word, next, sizeof(word));
	word = le64toh(word) ^ 0x3030303030303030;
	if ((word | (word + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0)
		return false;
	word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
	word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
	*value = (word * 10000 + (word >> 32)) & 0xffffffff;
	return true;
}

static inline const char *take_digits(const char *next, u64 *mantissa, int *dropped)
{
	u64 value = *mantissa;

	if (!value && take_eight_digits(next, &value))
		next += 8;
	for (; is_digit(*next); next++) {
		if (value < MANTISSA_MAX)
			value = 10 * value + (*next - '0');
		else
			++*dropped;
	}
	*mantissa = value;
	return next;
}

static const char *take_exponent(const char *next, int *exponent)
{
	const char *digits = next + 1 + (next[1] == '+' || next[1] == '-');
	int dropped = 0;
	u64 size = 0;

	if (!is_digit(*digits))
		return NULL;
	digits = take_digits(digits, &size, &dropped);
	if (size > EXPONENT_MAX)
		return NULL;
	*exponent += next[1] == '-' ? -(int)size : (int)size;
	return digits;
}

static const char *take_in_radix(const char *next, int radix, double *value)
{
	char *end;

	if (!isxdigit((u8)*next))
		return NULL;
	*value = (double)strtoull(next, &end, radix);
	return end > next ? end : NULL;
}

/* Returns where the number ends, or NULL if there is none. */
static const char *take_number(const char *next, struct dialect dialect, bool quoted, double *value)
{
	const char *start = next + (*next == '+' || *next == '-');
	bool negative = *next == '-';
	int exponent = 0;
	u64 mantissa = 0;

	next = take_digits(start, &mantissa, &exponent);
	if (next == start)
		return NULL;
	if (next - start <= 3) {
		if (!mantissa && !negative && (*next | 0x20) == 'x')
			return take_in_radix(start, 16, value);
		while (is_grouping(next, dialect, quoted))
			next = take_digits(next + 1, &mantissa, &exponent);
	}

	if (*next == dialect.decimal && (quoted || *next != dialect.separator)) {
		start = next + 1;
		next = take_digits(start, &mantissa, &exponent);
		exponent -= (int)(next - start);
	}
	if ((*next | 0x20) == 'e')
		next = take_exponent(next, &exponent);

	*value = (double)(negative ? -(s64)mantissa : (s64)mantissa);
	if (exponent)
		*value = exponent < 0 ? *value / exp10(-exponent) : *value * exp10(exponent);
	return next;
}

/* Returns the start of the next cell, or NULL if anything but a separator follows. */
static const char *end_cell(const char *end, char separator)
{
	const char *next = skip_blanks(end, separator);

	if (*next == separator)
		return next + 1;
	return !*next || (separator == ' ' && next > end) ? next : NULL;
}

static const char *skip_cell(const char *next, char separator)
{
	if (*next == '"')
		next = strchrnul(next + 1, '"');
	next = separator == ' ' ? next + strcspn(next, " \t") : strchrnul(next, separator);
	return *next ? next + 1 : next;
}

void row_scan(struct row *row, const char *line, struct dialect dialect, unsigned int skip,
	      double *numbers, size_t room)
{
	unsigned int cell = 0, first_gap = 0;

	*row = (struct row) { .shortest = UINT_MAX, .last_size = UINT_MAX };
	while (*(line = skip_blanks(line, dialect.separator))) {
		bool quoted = *line == '"';
		const char *start = quoted ? skip_blanks(line + 1, 0) : line, *end = NULL, *next;
		int radix = dialect.radixes && cell < RADIXES_MAX ? dialect.radixes[cell] : 0;
		double value;

		if (++cell > skip)
			end = radix ? take_in_radix(start, radix, &value) :
				      take_number(start, dialect, quoted, &value);
		next = end && quoted ? skip_blanks(end, 0) : end;
		if (next && quoted)
			next = *next == '"' ? next + 1 : NULL;
		if (next)
			next = end_cell(next, dialect.separator);

		if (next) {
			if (row->numbers < room)
				numbers[row->numbers] = value;
			row->numbers++;
			if (row->last_size < row->shortest)
				row->shortest = row->last_size;
			row->last_size = end - start;
			row->flawed_cell = first_gap;
			if (first_gap)
				row->shape = 31 * row->shape + cell - row->labels;
			line = next;
			continue;
		}

		line = skip_cell(line, dialect.separator);
		if (!row->numbers) {
			row->labels++;
			for (; start < line; start++)
				row->has_digit_in_label |= is_digit(*start);
			continue;
		}
		first_gap = first_gap ?: cell;
		if (*start != dialect.separator && *start != '"') {
			row->flawed_cell = first_gap;
			row->has_broken_number |= is_digit(*start);
		}
	}
}
