/* SPDX-License-Identifier: GPL-2.0-only */
/* Short ways to grow a json-c tree. A NULL @name appends to an array. NAN becomes null. */
#ifndef _PUFLAB_TREE_H
#define _PUFLAB_TREE_H

#include <json.h>

struct json_object *put_object(struct json_object *parent, const char *name);
struct json_object *put_array(struct json_object *parent, const char *name);
void put_number(struct json_object *parent, const char *name, double number);
void put_numbers(struct json_object *parent, const char *name, const double *numbers, size_t count);
void put_flag(struct json_object *parent, const char *name, int flag);

/* Bytes that are not UTF-8, as in some file names, become "?". NULL becomes null. */
void put_text(struct json_object *parent, const char *name, const char *text);

/* And to read it. Null or absent gives NAN or NULL. */
double get_number(struct json_object *parent, const char *name);
const char *get_text(struct json_object *parent, const char *name);

#endif /* _PUFLAB_TREE_H */
