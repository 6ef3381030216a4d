// SPDX-License-Identifier: GPL-2.0-only
/* Which enrollment a key is wrapped under. Each new one leaks a little, so they are rare. */

#include <linux/random.h>
#include <linux/slab.h>

#include "binding.h"
#include "core/envelope.h"
#include "enrollment.h"
#include "wrap.h"

struct binding {
	struct puf_enrollment enrollment;
	u32 generation;
	/* The key of a blob that is opened only for its enrollment. */
	u8 unused_key[PUF_KEY_MAX];
};

static int reuse(struct puf_device *puf, const struct puf_blob *blob, struct binding *binding,
		 const char **why)
{
	binding->generation = blob->generation;
	return puf_reconstruct(puf, blob, &binding->enrollment, binding->unused_key, why);
}

static int bind_new_key(struct puf_device *puf, const struct puf_command *command,
			struct binding *binding, const char **why)
{
	if (command->options & PUF_OPTION_HELPER)
		return reuse(puf, &command->blob, binding, why);

	if (!(command->options & PUF_OPTION_ENROLL)) {
		if (puf->newest.generation)
			return reuse(puf, &puf->newest, binding, why);
		if (puf->profile.scheme->coefficient_bits > 1)
			return puf_because(why, PUF_ERR_NOT_ENROLLED,
					   "this scheme needs a loaded blob, helper= or enroll");
	}

	if (puf_ip_locks(&puf->ip) & PUF_LOCK_ENROLL)
		return puf_because(why, PUF_ERR_LOCKED, "enrollment is locked");
	binding->generation = puf->newest.generation + 1;
	return puf_enroll(puf, &binding->enrollment, why);
}

static int rebind(struct puf_device *puf, struct puf_command *command, struct binding *binding,
		  const char **why)
{
	int err;

	if (puf_ip_locks(&puf->ip) & PUF_LOCK_REBIND)
		return puf_because(why, PUF_ERR_LOCKED, "rebinding is locked");

	err = puf_reconstruct(puf, &command->blob, &binding->enrollment, command->key, why);
	if (err)
		return err;

	/* A rejection leaves the enrollment as it was. */
	if (puf->newest.generation > command->blob.generation) {
		err = reuse(puf, &puf->newest, binding, why);
		if (err != -PUF_ERR_OTHER_BOARD)
			return err;
	}

	binding->generation = max(puf->newest.generation, command->blob.generation) + 1;
	return puf_refresh(puf, &binding->enrollment, why);
}

static int write_blob(struct puf_device *puf, struct puf_command *command,
		      const struct binding *binding, const char **why)
{
	u8 nonce[PUF_NONCE_SIZE];
	const struct puf_blob blob = {
		.design_id = puf->ip.design_id,
		.digest = puf->digest,
		.scheme = puf->profile.scheme,
		.generation = binding->generation,
		.policy = command->policy,
		.nonce = nonce,
		.helper = binding->enrollment.helper,
		.label = command->label.start,
		.label_size = puf_text_size(&command->label),
		.key_size = command->key_size,
	};
	int err;

	get_random_bytes(nonce, sizeof(nonce));
	err = puf_wrap(puf->kdf, binding->enrollment.secret, &blob, command->key,
		       command->blob_data);
	return err ? puf_because(why, -err, "the KDF failed") : puf_blob_size(&blob);
}

static bool only_loads(const struct puf_command *command)
{
	return command->verb == PUF_VERB_LOAD && !(command->options & PUF_OPTION_REBIND);
}

static int make_blob(struct puf_device *puf, struct puf_command *command, const char **why)
{
	struct binding *binding = kzalloc(sizeof(*binding), GFP_KERNEL);
	int result;

	if (!binding)
		return puf_because(why, ENOMEM, "out of memory");

	if (command->verb == PUF_VERB_NEW)
		get_random_bytes(command->key, command->key_size);
	if (command->verb == PUF_VERB_LOAD)
		result = rebind(puf, command, binding, why);
	else
		result = bind_new_key(puf, command, binding, why);
	result = result ?: write_blob(puf, command, binding, why);
	kfree_sensitive(binding);
	return result;
}

int puf_wait_for_rng(const struct puf_command *command, const char **why)
{
	/* A load needs no randomness, so a boot never waits for it. */
	if (!only_loads(command) && wait_for_random_bytes())
		return puf_because(why, EINTR, "a signal arrived before the RNG was seeded");
	return 0;
}

int puf_bind(struct puf_device *puf, struct puf_command *command, const char **why)
{
	const struct puf_blob *blob = &command->blob;
	int result;

	result = puf_device_check(puf, blob->scheme ? blob : NULL, why) ?:
		 puf_device_enter(puf, why);
	if (result)
		return result;

	if (only_loads(command))
		result = puf_reconstruct(puf, blob, NULL, command->key, why) ?: blob->size;
	else
		result = make_blob(puf, command, why);
	puf_device_leave(puf);
	puf_wipe_stack();
	return result;
}

void puf_remember(struct puf_device *puf, const u8 *data, size_t size)
{
	size_t tag = size - PUF_CHECKSUM_SIZE - PUF_TAG_SIZE;
	struct puf_blob blob;
	const char *why;

	mutex_lock(&puf->mutex);
	/* Most loads bring the blob that is known already. Both are authentic, so tags tell. */
	if ((size != puf->newest.size ||
	     memcmp(data + tag, puf->newest_data + tag, PUF_TAG_SIZE)) &&
	    !puf_blob_parse(&blob, data, size, &why) && blob.generation >= puf->newest.generation) {
		memcpy(puf->newest_data, data, size);
		puf_blob_parse(&puf->newest, puf->newest_data, size, &why);
	}
	mutex_unlock(&puf->mutex);
}
