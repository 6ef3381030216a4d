// SPDX-License-Identifier: GPL-2.0-only

#include <iconv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "tree.h"

static struct json_object *put(struct json_object *parent, const char *name,
			       struct json_object *child)
{
	if (name)
		json_object_object_add(parent, name, child);
	else
		json_object_array_add(parent, child);
	return child;
}

struct json_object *put_object(struct json_object *parent, const char *name)
{
	return put(parent, name, json_object_new_object());
}

struct json_object *put_array(struct json_object *parent, const char *name)
{
	return put(parent, name, json_object_new_array());
}

void put_number(struct json_object *parent, const char *name, double number)
{
	char text[32];

	snprintf(text, sizeof(text), "%.8g", number);
	put(parent, name, isfinite(number) ? json_object_new_double_s(number, text) : NULL);
}

void put_numbers(struct json_object *parent, const char *name, const double *numbers, size_t count)
{
	struct json_object *array = put_array(parent, name);

	for (size_t i = 0; i < count; i++)
		put_number(array, NULL, numbers[i]);
}

void put_flag(struct json_object *parent, const char *name, int flag)
{
	put(parent, name, json_object_new_boolean(flag));
}

static void mend_utf8(char *text)
{
	iconv_t checker = iconv_open("UTF-8", "UTF-8");
	size_t left = strlen(text), room = left;
	char *scratch = allocate(left, 1), *out = scratch;

	while (left && iconv(checker, &text, &left, &out, &room) == (size_t)-1)
		*text = '?';
	iconv_close(checker);
	free(scratch);
}

void put_text(struct json_object *parent, const char *name, const char *text)
{
	char *copy = text ? strdup(text) : NULL;

	if (copy)
		mend_utf8(copy);
	put(parent, name, copy ? json_object_new_string(copy) : NULL);
	free(copy);
}

double get_number(struct json_object *parent, const char *name)
{
	struct json_object *child = json_object_object_get(parent, name);

	return child ? json_object_get_double(child) : NAN;
}

const char *get_text(struct json_object *parent, const char *name)
{
	return json_object_get_string(json_object_object_get(parent, name));
}
