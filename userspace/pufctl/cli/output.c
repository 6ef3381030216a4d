// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>

#include "output.h"
#include "puf/devices.h"
#include "puf/keyring.h"

void json_text(struct json_object *object, const char *name, const char *text)
{
	json_object_object_add(object, name, text ? json_object_new_string(text) : NULL);
}

void json_number(struct json_object *object, const char *name, long long number)
{
	json_object_object_add(object, name, number < 0 ? NULL : json_object_new_int64(number));
}

void json_flag(struct json_object *object, const char *name, int flag)
{
	json_object_object_add(object, name, flag < 0 ? NULL : json_object_new_boolean(flag));
}

struct json_object *json_list(struct json_object *object, const char *name)
{
	struct json_object *list = json_object_new_array();

	json_object_object_add(object, name, list);
	return list;
}

struct json_object *json_item(struct json_object *list)
{
	struct json_object *item = json_object_new_object();

	json_object_array_add(list, item);
	return item;
}

const char *json_cell(struct json_object *object, const char *name)
{
	struct json_object *member = json_object_object_get(object, name);

	if (json_object_is_type(member, json_type_boolean))
		return json_object_get_boolean(member) ? "yes" : "no";
	return json_object_get_string(member) ?: "-";
}

void json_print(struct json_object *object)
{
	puts(json_object_to_json_string_ext(object, JSON_C_TO_STRING_PRETTY |
						    JSON_C_TO_STRING_SPACED));
}

static const char *blob_state(const struct blob *blob, const char *label)
{
	if (blob->error)
		return blob->error == -PUF_ERR_NEWER_FORMAT ? "newer" :
		       blob->error == -PUF_ERR_DAMAGED ? "damaged" : "unreadable";
	if (!blob_has_label(blob, label))
		return "other-label";
	if (!devices_list(keyring_device).count)
		return "no-device";
	return devices_fit(keyring_device, blob) ? "fits" : "other-design";
}

void json_blob(struct json_object *object, const struct blob *blob, const char *label)
{
	struct puf_blob fields = blob_fields(blob);
	bool known = !blob->error;
	char design_id[16];

	snprintf(design_id, sizeof(design_id), "0x%08x", fields.design_id);
	json_text(object, "state", blob_state(blob, label));
	json_text(object, "scheme", known ? fields.scheme->name : NULL);
	json_text(object, "design_id", known ? design_id : NULL);
	json_number(object, "generation", known ? fields.generation : -1LL);
	json_text(object, "use", known ? blob_use(blob) : NULL);
	json_number(object, "key_bytes", known ? (long long)fields.key_size : -1);
	json_flag(object, "imported", known ? !!(fields.policy & PUF_POLICY_IMPORTED) : -1);
}
