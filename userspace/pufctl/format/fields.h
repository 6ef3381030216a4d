/* SPDX-License-Identifier: GPL-2.0-only */
/* The first half of header_check(): each field by itself. */
#ifndef _PUFCTL_FIELDS_H
#define _PUFCTL_FIELDS_H

#include <json.h>

#include "header.h"

#define SALT_SIZE	32

/* Sets header->fault if it fails. */
bool check_fields(struct header *header, struct json_object *root);

/* Puts @name before the fault's path, which so grows as the calls return. Returns false. */
bool blame(struct header *header, const char *name);

/* A bit for each number or persistent flag in @list, or -1. */
s64 parse_ids(struct json_object *list);
int parse_flags(struct json_object *list);

/* Of a salt or digest in base64, or a negative errno. */
int decoded_size(struct json_object *value);

#endif /* _PUFCTL_FIELDS_H */
