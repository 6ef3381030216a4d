/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_EDITS_H
#define _PUF_EDITS_H

#include <json.h>

typedef void (*edit_visitor)(struct json_object *edited, const char *path, const char *how);

/*
 * Calls @visit with many copies of a header, each with one edit. @path says where, as in
 * "/segments/0/offset", and @how what it became. @visit may change the copy.
 */
void try_each_edit(struct json_object *header, edit_visitor visit);

#endif /* _PUF_EDITS_H */
