// SPDX-License-Identifier: GPL-2.0-only
/* The key types that a companion can have: each consumer in the kernel takes only certain ones. */

#include <crypto/algapi.h>
#include <keys/user-type.h>
#include <linux/cred.h>
#include <linux/key-type.h>
#include <uapi/linux/fscrypt.h>

#include "carrier.h"
#include "core/envelope.h"

#define FSCRYPT_HEADER_SIZE	sizeof(struct fscrypt_provisioning_key_payload)

static_assert(PUF_FSCRYPT_KEY_MAX == FSCRYPT_MAX_KEY_SIZE);

union fscrypt_payload {
	struct fscrypt_provisioning_key_payload header;
	u8 bytes[FSCRYPT_HEADER_SIZE + FSCRYPT_MAX_KEY_SIZE];
};

/* fscrypt cannot be a module, so its type never goes away. */
static struct key_type *fscrypt_type;

/* The type is not exported. It can be had only from a key that was made by its name. */
void puf_carrier_find_fscrypt(void)
{
	static const union fscrypt_payload sample = {
		.header.type = FSCRYPT_KEY_SPEC_TYPE_IDENTIFIER,
	};
	struct key *ring;
	key_ref_t key;

	if (!IS_ENABLED(CONFIG_FS_ENCRYPTION))
		return;
	ring = keyring_alloc("." KBUILD_MODNAME, GLOBAL_ROOT_UID, GLOBAL_ROOT_GID, current_cred(),
			     KEY_POS_ALL, KEY_ALLOC_NOT_IN_QUOTA, NULL, NULL);
	if (IS_ERR(ring))
		return;
	key = key_create_or_update(make_key_ref(ring, true), "fscrypt-provisioning", "sample",
				   &sample, sizeof(sample), KEY_POS_ALL, KEY_ALLOC_NOT_IN_QUOTA);
	if (!IS_ERR(key)) {
		fscrypt_type = key_ref_to_ptr(key)->type;
		key_ref_put(key);
	}
	key_put(ring);
}

static struct key_type *type_for(const struct puf_command *command)
{
	if (command->policy & PUF_POLICY_FSCRYPT)
		return fscrypt_type;
	return command->policy & PUF_POLICY_USER ? &key_type_user : &key_type_logon;
}

static int fill(struct key *carrier, const struct puf_command *command)
{
	union fscrypt_payload payload = { .header.type = FSCRYPT_KEY_SPEC_TYPE_IDENTIFIER };
	int err;

	if (carrier->type != fscrypt_type)
		return key_instantiate_and_link(carrier, command->key, command->key_size,
						NULL, NULL);

	memcpy(payload.bytes + FSCRYPT_HEADER_SIZE, command->key, command->key_size);
	err = key_instantiate_and_link(carrier, &payload, FSCRYPT_HEADER_SIZE + command->key_size,
				       NULL, NULL);
	memzero_explicit(&payload, sizeof(payload));
	return err;
}

struct key *puf_carrier_create(const char *description, const struct puf_command *command,
			       const char **why)
{
	/* Nothing for possessors: under sudo they may be someone else. */
	key_perm_t permissions = KEY_USR_VIEW | KEY_USR_SEARCH;
	const struct cred *cred = current_cred();
	struct key *carrier;
	int err;

	if (!type_for(command))
		return ERR_PTR(puf_because(why, EOPNOTSUPP,
					   "use=fscrypt needs CONFIG_FS_ENCRYPTION"));
	if (command->policy & PUF_POLICY_USER)
		permissions |= KEY_USR_READ;

	carrier = key_alloc(type_for(command), description, cred->fsuid, cred->fsgid, cred,
			    permissions, KEY_ALLOC_IN_QUOTA, NULL);
	err = IS_ERR(carrier) ? PTR_ERR(carrier) : fill(carrier, command);
	if (!err)
		return carrier;
	if (!IS_ERR(carrier))
		key_put(carrier);
	return ERR_PTR(puf_because(why, -err, "cannot create the companion"));
}

/* NULL once a logon or user key is revoked. The caller holds the key's semaphore. */
static u8 *secret_of(struct key *carrier, size_t *size)
{
	struct user_key_payload *payload;

	if (carrier->type == fscrypt_type) {
		*size = carrier->datalen - FSCRYPT_HEADER_SIZE;
		return (u8 *)carrier->payload.data[0] + FSCRYPT_HEADER_SIZE;
	}
	payload = user_key_payload_locked(carrier);
	*size = payload ? payload->datalen : 0;
	return payload ? (u8 *)payload->data : NULL;
}

bool puf_carrier_holds(struct key *carrier, const struct puf_command *command)
{
	const u8 *secret;
	size_t size;
	bool same;

	down_read(&carrier->sem);
	secret = secret_of(carrier, &size);
	same = carrier->type == type_for(command) && size == command->key_size &&
	       !crypto_memneq(secret, command->key, size);
	up_read(&carrier->sem);
	return same;
}

void puf_carrier_end(struct key *carrier)
{
	size_t size;
	u8 *secret;

	key_revoke(carrier);
	/* Unlike the others, this type would keep the secret until the key is collected. */
	if (carrier->type == fscrypt_type) {
		down_write(&carrier->sem);
		secret = secret_of(carrier, &size);
		memzero_explicit(secret, size);
		up_write(&carrier->sem);
	}
	key_invalidate(carrier);
}
