// SPDX-License-Identifier: GPL-2.0-only
/* The "puf" key type. Its payload is the public blob; the secret lives in the companion. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "binding/binding.h"
#include "companion.h"
#include "compat.h"
#include "core/envelope.h"
#include "device/device.h"
#include "type.h"

struct puf_payload {
	struct puf_hold hold;
	size_t size;
	u8 blob[];
};

/**
 * struct puf_add - an add_key() between .preparse and .free_preparse
 * @puf: the device, once it is chosen
 * @links: the companion's
 * @payload: the key's, once there is a blob
 * @instantiated: the key has taken @payload. add_key() holds on to that key.
 */
struct puf_add {
	struct puf_device *puf;
	struct puf_links links;
	struct puf_payload *payload;
	bool instantiated;
};

/*
 * Held for the life of a struct puf_add. Otherwise two first keys would both
 * enroll, and one add could share a companion that another is about to undo.
 */
static DEFINE_MUTEX(add_mutex);

static int find_device(struct puf_add *add, const struct puf_command *command, const char **why)
{
	if (command->options & PUF_OPTION_DEVICE)
		add->puf = puf_device_get(command->device);
	else
		add->puf = puf_device_choose(command->blob.scheme ? &command->blob : NULL);
	return add->puf ? 0 : puf_because(why, PUF_ERR_NO_DEVICE, "there is no such device");
}

/* From here on, .free_preparse has something to undo. */
static int begin_add(struct key_preparsed_payload *prep, const char **why)
{
	struct puf_add *add = kzalloc(sizeof(*add), GFP_KERNEL);

	if (!add)
		return puf_because(why, ENOMEM, "out of memory");
	if (mutex_lock_killable(&add_mutex)) {
		kfree(add);
		return puf_because(why, EINTR, "a fatal signal arrived");
	}
	prep->payload.data[0] = add;
	return 0;
}

static int prepare(struct key_preparsed_payload *prep, struct puf_command *command,
		   const char **why)
{
	struct puf_add *add;
	int size, err;

	err = puf_command_parse(command, prep->orig_description, prep->data, prep->datalen, why) ?:
	      puf_wait_for_rng(command, why) ?:
	      begin_add(prep, why);
	if (err)
		return err;

	add = prep->payload.data[0];
	err = puf_links_find(&add->links, command, why) ?: find_device(add, command, why);
	if (err)
		return err;

	size = puf_bind(add->puf, command, why);
	if (size < 0)
		return size;

	add->payload = kzalloc(struct_size(add->payload, blob, size), GFP_KERNEL);
	if (!add->payload)
		return puf_because(why, ENOMEM, "out of memory");
	add->payload->size = size;
	memcpy(add->payload->blob, command->blob_data, size);
	err = puf_hold_take(&add->payload->hold, &add->links, prep->orig_description, command, why);

	/* Whoever seals revokes the companions next, and must not miss this one. */
	return err ?: puf_device_check_unsealed(add->puf, why);
}

/* All the work is here: .instantiate runs under a mutex that every key in the system needs. */
static int puf_key_preparse(struct key_preparsed_payload *prep)
{
	struct puf_command *command;
	const char *why = "out of memory";
	int err = -ENOMEM;

	if (!capable(CAP_SYS_ADMIN)) {
		/* With a limit of its own, so that a user cannot drown out root's causes. */
		pr_notice_ratelimited("key refused: it needs CAP_SYS_ADMIN\n");
		return -EPERM;
	}

	command = kzalloc(sizeof(*command), GFP_KERNEL);
	if (command)
		err = prepare(prep, command, &why);
	kfree_sensitive(command);

	/* Before init, a quiet console is the only log that anyone will see. */
	if (err)
		printk_ratelimited("%s" pr_fmt("key refused: %s%s\n"),
				   system_state < SYSTEM_RUNNING ? KERN_ERR : KERN_NOTICE,
				   err == -PUF_ERR_DAMAGED ? "the blob is damaged: " :
				   err == -PUF_ERR_NEWER_FORMAT ? "the blob is too new: " : "",
				   why);
	return err;
}

static int puf_key_instantiate(struct key *key, struct key_preparsed_payload *prep)
{
	struct puf_add *add = prep->payload.data[0];
	int err = key_payload_reserve(key, add->payload->size);

	if (err)
		return err;

	/* An owner who could not read the blob might format a disk and save no blob. */
	key->perm |= KEY_USR_READ | KEY_USR_SEARCH | KEY_USR_WRITE;
	key->payload.data[0] = add->payload;
	add->payload->hold.owner = key;
	add->instantiated = true;
	return 0;
}

static void puf_key_free_preparse(struct key_preparsed_payload *prep)
{
	struct puf_add *add = prep->payload.data[0];

	if (!add)
		return;

	if (add->instantiated) {
		puf_remember(add->puf, add->payload->blob, add->payload->size);
	} else if (add->payload) {
		puf_hold_undo(&add->payload->hold, &add->links);
		kfree(add->payload);
	}
	mutex_unlock(&add_mutex);

	if (add->puf)
		puf_device_put(add->puf);
	puf_links_put(&add->links);
	kfree(add);
}

static void puf_key_revoke(struct key *key)
{
	struct puf_payload *payload = key->payload.data[0];

	/* A key that request_key() could not make has no payload. */
	if (key_is_positive(key))
		puf_hold_release(&payload->hold, true);
}

void puf_keys_revoke_except(struct puf_text spared)
{
	struct key *key;

	mutex_lock(&add_mutex);
	puf_holds_end_companions(spared);
	while ((key = puf_holds_get_owner(spared))) {
		key_revoke(key);
		key_put(key);
	}
	mutex_unlock(&add_mutex);
}

static void puf_key_destroy(struct key *key)
{
	struct puf_payload *payload = key->payload.data[0];

	if (!key_is_positive(key))
		return;
	puf_hold_release(&payload->hold, false);
	kfree(payload);
}

static void puf_key_describe(const struct key *key, struct seq_file *file)
{
	seq_puts(file, key->description);
	if (key_is_positive(key))
		seq_printf(file, ": %u", key->datalen);
}

static long puf_key_read(const struct key *key, char *buffer, size_t size)
{
	const struct puf_payload *payload = key->payload.data[0];

	if (buffer && size >= 2 * payload->size)
		bin2hex(buffer, payload->blob, payload->size);
	return 2 * payload->size;
}

struct key_type puf_key_type = {
	.name = PUF_KEY_TYPE,
	.preparse = puf_key_preparse,
	.free_preparse = puf_key_free_preparse,
	.instantiate = puf_key_instantiate,
	.revoke = puf_key_revoke,
	.destroy = puf_key_destroy,
	.describe = puf_key_describe,
	.read = puf_key_read,
};
