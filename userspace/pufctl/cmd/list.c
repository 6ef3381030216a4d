// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/output.h"
#include "commands.h"
#include "format/hex.h"
#include "keys/store.h"

#define ROW	"%-16s %-12s %-12s %-10s %-5s %-5s %-6s %s\n"

static void describe(struct json_object *json, const struct entry *entry)
{
	const struct blob *blobs = entry->blobs;
	char serial[2 * SERIAL_SIZE + 1];

	json_text(json, "name", entry->name);
	json_flag(json, "loaded", keyring_find(entry->name) >= 0);
	json_flag(json, "previous", blobs[PREVIOUS].error != -ENOENT);
	json_text(json, "recovery_serial",
		  entry->has_serial ? hex_encode(serial, entry->serial, SERIAL_SIZE) : NULL);
	while (blobs->error == -ENOENT && blobs < entry->blobs + COPIES - 1)
		blobs++;
	json_blob(json, blobs, entry->name);
}

int cmd_list(const struct request *request)
{
	struct json_object *root = json_object_new_object(), *list = json_list(root, "keys");
	struct entry *entries = NULL;
	size_t count = 0;
	int status = store_open(request) ?: store_list(&entries, &count);

	if (count && !request->text[OPT_JSON])
		printf(ROW, "NAME", "STATE", "SCHEME", "GENERATION", "USE", "BYTES", "LOADED",
		       "RECOVERY");
	for (size_t i = 0; i < count; i++) {
		struct json_object *json = json_item(list);

		describe(json, &entries[i]);
		if (!request->text[OPT_JSON])
			printf(ROW, entries[i].name, json_cell(json, "state"),
			       json_cell(json, "scheme"), json_cell(json, "generation"),
			       json_cell(json, "use"), json_cell(json, "key_bytes"),
			       json_cell(json, "loaded"), json_cell(json, "recovery_serial"));
	}
	if (!status && request->text[OPT_JSON])
		json_print(root);
	json_object_put(root);
	free(entries);
	return status;
}
