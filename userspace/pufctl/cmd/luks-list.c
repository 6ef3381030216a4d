// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>

#include "cli/output.h"
#include "commands.h"
#include "luks/luks.h"

#define ROW	"%-6s %-10s %-14s %-13s %-11s %-11s %s\n"

static const char *state_of(int error)
{
	switch (-error) {
	case ERR_NO_SLOT:
		return "no-slot";
	case ERR_OTHER_MAPPING:
		return "other-mapping";
	case ERR_REENCRYPTING:
		return "reencrypting";
	case ERR_UNSOUND_HEADER:
		return "unsound-header";
	default:
		return NULL;
	}
}

static void describe(struct json_object *json, const struct luks *luks, int id,
		     const struct token *token)
{
	const char *state = state_of(token_check(luks->cd, token));
	struct json_object *slots;

	json_number(json, "token", id);
	json_number(json, "version", token->version ?: -1);
	slots = json_list(json, "keyslots");
	for (int slot = 0; slot < LUKS_SLOTS; slot++) {
		if (token->slots >> slot & 1)
			json_object_array_add(slots, json_object_new_int(slot));
	}
	json_flag(json, "previous", token->blobs[PREVIOUS].error != -ENOENT);
	json_blob(json, &token->blobs[CURRENT], token_label(token, luks->uuid).text);
	if (state && !token->blobs[CURRENT].error)
		json_text(json, "state", state);
}

static void advise(const struct luks *luks)
{
	struct token token;

	if (luks_check_header(luks))
		return;
	for (int id = 0; id < LUKS_TOKENS; id++) {
		int err;

		if (!luks_token(luks, id, &token))
			continue;
		err = token_check(luks->cd, &token) ?:
		      token_costly_slots(luks->cd, &token) ? -ERR_COSTLY_SLOT : 0;
		if (err)
			luks_fail_token(luks, id, err);
		else if (token.version == 1)
			fail(0, "token %d does not authenticate the header; %s %s\"", id,
			     "to upgrade it, run \"pufctl luks-enroll --replace", luks->device);
	}
}

int cmd_luks_list(const struct request *request)
{
	struct json_object *root, *list;
	struct token token;
	struct luks luks;
	int status = luks_open(&luks, request->arguments[0]);

	if (status)
		return status;

	root = json_object_new_object();
	json_text(root, "uuid", luks.uuid);
	list = json_list(root, "tokens");
	if (!request->text[OPT_JSON])
		printf(ROW, "TOKEN", "SLOTS", "STATE", "SCHEME", "DESIGN", "GENERATION", "VERSION");
	for (int id = 0; id < LUKS_TOKENS; id++) {
		struct json_object *json;

		if (!luks_token(&luks, id, &token))
			continue;
		json = json_item(list);
		describe(json, &luks, id, &token);
		if (!request->text[OPT_JSON])
			printf(ROW, json_cell(json, "token"), json_cell(json, "keyslots"),
			       json_cell(json, "state"), json_cell(json, "scheme"),
			       json_cell(json, "design_id"), json_cell(json, "generation"),
			       json_cell(json, "version"));
	}
	if (request->text[OPT_JSON])
		json_print(root);
	json_object_put(root);
	advise(&luks);
	luks_close(&luks);
	return 0;
}
