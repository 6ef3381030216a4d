/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading JSON that anyone may have written. Each takes NULL, and gives it for another type. */
#ifndef _PUFCTL_MEMBER_H
#define _PUFCTL_MEMBER_H

#include <json.h>
#include <string.h>

static inline struct json_object *member(struct json_object *object, const char *name,
					 enum json_type type)
{
	struct json_object *found = json_object_object_get(object, name);

	return json_object_is_type(found, type) ? found : NULL;
}

/* A string with a NUL in it is none, since readers disagree on where it ends. */
static inline const char *text_of(struct json_object *value)
{
	const char *text = json_object_is_type(value, json_type_string) ?
			   json_object_get_string(value) : NULL;

	return text && strlen(text) == json_object_get_string_len(value) ? text : NULL;
}

/* Gives "" for none. */
static inline const char *member_text(struct json_object *object, const char *name)
{
	return text_of(json_object_object_get(object, name)) ?: "";
}

static inline size_t length_of(struct json_object *array)
{
	return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

#endif /* _PUFCTL_MEMBER_H */
