/* SPDX-License-Identifier: GPL-2.0-only */
/* Results are gathered as JSON, and printed as that or as a table. */
#ifndef _PUFCTL_OUTPUT_H
#define _PUFCTL_OUTPUT_H

#include <json.h>

#include "format/blob.h"

/* Adds a member; a NULL @text or a negative @number is null. */
void json_text(struct json_object *object, const char *name, const char *text);
void json_number(struct json_object *object, const char *name, long long number);
void json_flag(struct json_object *object, const char *name, int flag);
struct json_object *json_list(struct json_object *object, const char *name);
struct json_object *json_item(struct json_object *list);

/* A member as text, for a table. Null is "-". */
const char *json_cell(struct json_object *object, const char *name);
void json_print(struct json_object *object);

/* What can be told of @blob with no measurement. It should have this @label. */
void json_blob(struct json_object *object, const struct blob *blob, const char *label);

#endif /* _PUFCTL_OUTPUT_H */
