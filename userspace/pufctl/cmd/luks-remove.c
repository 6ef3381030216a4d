// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "luks/slots.h"

/* A slot that is merely there proves nothing: its passphrase may be long forgotten. */
static int prove_way_in(const struct request *request, const struct luks *luks, u32 remaining)
{
	struct passphrase passphrase = { };
	struct way_in way;
	bool opens = luks_try_tokens(luks, NULL, remaining, &way), any = false;
	int slot, status;

	explicit_bzero(&way, sizeof(way));
	if (opens)
		return 0;

	for (slot = 0; slot < LUKS_SLOTS; slot++)
		any |= remaining >> slot & 1 && luks_holds_volume_key(luks, slot);
	if (!any)
		return fail(STATUS_PROTECTED, "%s: this is the last way in; %s", luks->device,
			    "first run \"cryptsetup luksAddKey --token-only\"");

	status = luks_read_passphrase(luks, request->text[OPT_KEY_FILE], NULL, &passphrase) ?:
		 luks_use_passphrase(luks, NULL, remaining, &passphrase, &slot);
	crypt_safe_free(passphrase.bytes);
	return status;
}

static int remove_tokens(const struct request *request, const struct luks *luks)
{
	u32 tokens = 0, slots = 0;
	struct token token;
	int status;

	for (int id = 0; id < LUKS_TOKENS; id++) {
		if (request_number(request, OPT_TOKEN, id) == id && luks_token(luks, id, &token)) {
			tokens |= 1U << id;
			slots |= token.slots;
		}
	}
	if (!tokens)
		return fail(STATUS_MISSING, "%s has no such puf token", luks->device);
	if (luks_is_reencrypting(luks))
		return luks_fail_token(luks, -1, -ERR_REENCRYPTING);

	slots &= luks_fast_slots(luks);
	status = slots ? prove_way_in(request, luks, ~slots) : 0;
	for (int id = 0; !status && id < LUKS_TOKENS; id++) {
		if (tokens >> id & 1)
			status = luks_remove_token(luks, id) ?:
				 printf("%s: token %d removed\n", luks->device, id) < 0;
	}
	if (!status && !luks_has_token(luks))
		fail(0, "%s has no puf token now, so boot will ask for its passphrase",
		     luks->device);
	return status;
}

int cmd_luks_remove(const struct request *request)
{
	struct luks luks;
	int status;

	if (!request->text[OPT_TOKEN] == !request->text[OPT_ALL])
		return fail(STATUS_USAGE, "give either --token ID or --all");
	status = luks_open(&luks, request->arguments[0]);
	if (status)
		return status;
	status = remove_tokens(request, &luks);
	luks_close(&luks);
	return status;
}
