// SPDX-License-Identifier: GPL-2.0-only

#include <blkid/blkid.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"
#include "signature.h"

#define LUKS_MAGIC	"LUKS\xba\xbe"

int signature_luks_version(const char *path, u64 offset)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), err;
	struct {
		char magic[sizeof(LUKS_MAGIC) - 1];
		u16 version;
	} start = { };

	if (fd < 0)
		return -errno;
	err = pread(fd, &start, sizeof(start), (off_t)offset) < 0 ? -errno : 0;
	close(fd);
	return err ?: memcmp(start.magic, LUKS_MAGIC, sizeof(start.magic)) ? 0 :
	       be16toh(start.version);
}

void signature_warn(const char *path, u64 offset, u64 size)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	blkid_probe probe = fd < 0 ? NULL : blkid_new_probe();
	const char *type;

	if (probe && !blkid_probe_set_device(probe, fd, (blkid_loff_t)offset, (blkid_loff_t)size) &&
	    !blkid_probe_set_superblocks_flags(probe, BLKID_SUBLKS_TYPE) &&
	    !blkid_probe_enable_partitions(probe, 1) && !blkid_do_fullprobe(probe) &&
	    (!blkid_probe_lookup_value(probe, "TYPE", &type, NULL) ||
	     !blkid_probe_lookup_value(probe, "PTTYPE", &type, NULL)))
		fail(0, "warning: %s has a signature of %s, which writing to the volume destroys",
		     path, type);
	blkid_free_probe(probe);
	if (fd >= 0)
		close(fd);
}
