// SPDX-License-Identifier: GPL-2.0-only
/* Boot itself checks none of this: one such line must not cost the other volumes their key. */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "disk/opening.h"
#include "keys/store.h"
#include "luks/escrow.h"
#include "plan.h"

static const char *value_of(const char *device, const char *tag)
{
	return strncmp(device, tag, strlen(tag)) ? NULL : device + strlen(tag);
}

static const char *device_fault(const struct volume *volume)
{
	const char *device = volume->device;
	const char *uuid = value_of(device, "UUID=") ?: value_of(device, "PARTUUID=");
	const char *value = uuid ?: value_of(device, "LABEL=") ?: value_of(device, "PARTLABEL=");

	if (*device == '/')
		return NULL;
	if (!value)
		return "give an absolute path, UUID=, LABEL=, PARTUUID= or PARTLABEL=";
	if (!*value)
		return "the value is empty";
	if (uuid && uuid[strspn(uuid, "0123456789abcdefABCDEF-")])
		return "a UUID has only hex digits and dashes";
	if (volume->provision.kind && !value_of(device, "PART"))
		return "provisioning leaves a new UUID and no label; give PARTUUID= or PARTLABEL=";
	if (!volume->is_luks && !volume->offset && !value_of(device, "PART"))
		return "a plain volume has no UUID or label; give PARTUUID= or PARTLABEL=";
	return NULL;
}

static bool overlap(const struct volume *a, const struct volume *b)
{
	/* Keys may share a store. */
	return a->device && b->device && !(a->is_key && b->is_key) &&
	       !strcmp(a->device, b->device) &&
	       (!a->sectors || !b->sectors ||
		(a->offset < b->offset + b->sectors && b->offset < a->offset + a->sectors));
}

/* The image is built far from the disks that it will meet. */
static int check_provision(const struct provision *provision)
{
	if (provision->factory_key && access(provision->factory_key, R_OK))
		return fail_file(provision->factory_key, -errno);
	return provision->escrow ? escrow_check_certificate(provision->escrow) : 0;
}

static int check_volume(const struct puftab *puftab, const struct volume *volume)
{
	const char *fault = volume->device ? device_fault(volume) : NULL;
	int status;

	if (fault)
		return fail(STATUS_USAGE, "%s: %s: %s", volume->name, volume->device, fault);
	for (const struct volume *other = puftab->volumes; other < volume; other++) {
		if (overlap(other, volume))
			return fail(STATUS_USAGE, "%s: %s is taken by %s; %s", volume->name,
				    volume->device, other->name,
				    "to share it, give each its own offset= and sectors=");
	}
	if (volume->provision.kind)
		return check_provision(&volume->provision);
	status = volume_check(volume);
	return volume->nofail || volume->is_slot ? 0 : status;
}

static int check_consumer(const struct puftab *puftab, const struct consumer *consumer)
{
	const struct blob *blob;
	struct entry entry;

	store_read(&entry, consumer->key);
	blob = puftab_find(puftab, consumer->key)->device ? NULL : blobs_first_whole(entry.blobs);
	if (!blob || !strcmp(blob_use(blob), consumer_use(consumer)))
		return 0;
	return fail(STATUS_USAGE, "%s: the key %s was not made with --use %s",
		    consumer->directory ?: consumer->purpose, consumer->key,
		    consumer_use(consumer));
}

int plan_check_and_print(const struct puftab *puftab, const bool *wanted)
{
	char bitstream[PATH_MAX];
	int status = 0;

	for (unsigned int i = 0; i < puftab->count; i++)
		keep_first(&status, wanted[i] ? check_volume(puftab, &puftab->volumes[i]) : 0);
	for (unsigned int i = 0; i < puftab->consumer_count; i++)
		keep_first(&status, check_consumer(puftab, &puftab->consumers[i]));
	if (puftab->fpga == FPGA_LEND) {
		snprintf(bitstream, sizeof(bitstream), "/lib/firmware/%s", puftab->bitstream);
		if (access(bitstream, R_OK))
			keep_first(&status, fail_file(bitstream, -errno));
	}
	if (status)
		return status;

	printf("directory %s\nseal %s\n", store_directory(), seal_time_names[puftab->seal]);
	if (puftab->fpga == FPGA_CLOSE)
		puts("fpga close");
	if (puftab->fpga == FPGA_LEND)
		printf("fpga lend %s\n", bitstream);
	for (unsigned int i = 0; i < puftab->count; i++) {
		const struct volume *v = &puftab->volumes[i];

		if (v->provision.factory_key)
			printf("file %s\n", v->provision.factory_key);
		if (v->provision.escrow)
			printf("file %s\n", v->provision.escrow);
		if (wanted[i] && v->is_key)
			printf("key %s %s - %s\n", v->name, v->device ? "-" : v->name,
			       v->device ?: "-");
		else if (wanted[i])
			printf("%s %s %s %s %s\n", v->is_luks ? "luks" : "plain", v->name,
			       v->is_luks ? "-" : v->blob ?: v->name,
			       v->is_luks ? "-" : v->cipher ?: DEFAULT_CIPHER, v->device);
	}
	return 0;
}
