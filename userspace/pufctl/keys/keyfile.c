// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "common/io.h"
#include "format/hex.h"
#include "keyfile.h"

#define KEY_FILE_MAX	8192

int keyfile_read(struct key *key, const char *path, bool is_hex)
{
	size_t size;
	void *data;
	int err = io_read(path, KEY_FILE_MAX, &data, &size);

	if (err)
		return fail_file(path, err);

	key->size = size;
	if (is_hex)
		key->size = hex_decode(key->bytes, PUF_KEY_MAX, data, text_narrow(data, size));
	else if (size <= PUF_KEY_MAX)
		memcpy(key->bytes, data, size);
	explicit_bzero(data, size);
	free(data);

	if (key->size < PUF_KEY_MIN || key->size > PUF_KEY_MAX)
		return fail(STATUS_DAMAGED, "%s: a key has 16 to 128 bytes%s", path,
			    is_hex ? ", here in hex" : "; for one in hex, give --key-hex");
	return 0;
}

int keyfile_random(u8 *bytes, size_t size)
{
	return getrandom(bytes, size, 0) == size ? 0 : fail_file("getrandom", -errno);
}

static int take_recovery(struct recovery *recovery, const struct entry *entry, char *text,
			 size_t size)
{
	const char *why = recovery_parse(recovery, text, size);

	explicit_bzero(text, size);
	if (why)
		return fail(STATUS_DAMAGED, "%s: this is no recovery key: %s", entry->name, why);
	if (entry->has_serial && memcmp(entry->serial, recovery->serial, SERIAL_SIZE) != 0)
		return fail(STATUS_REJECTED, "%s: this is the recovery key of another key or board",
			    entry->name);
	return 0;
}

int keyfile_read_recovery(struct recovery *recovery, const struct entry *entry, const char *path,
			  const char *askpass)
{
	char prompt[160], answer[ANSWER_MAX];
	size_t size;
	void *text;
	int result;

	if (path) {
		result = io_read(path, KEY_FILE_MAX, &text, &size);
		if (result)
			return fail_file(path, result);
		result = take_recovery(recovery, entry, text, size);
		free(text);
		return result;
	}

	snprintf(prompt, sizeof(prompt), "Recovery key for %s:", entry->name);
	result = ask_secret(askpass, prompt, answer);
	if (result < 0)
		return fail(STATUS_FAILED, "%s: no recovery key was given", entry->name);
	return take_recovery(recovery, entry, answer, result);
}

int keyfile_write_recovery(const struct recovery *recovery, const char *name, const char *path)
{
	char text[RECOVERY_TEXT_MAX];
	int err = io_write(path, text, recovery_format(text, recovery, name), 0600, IO_REFUSE);

	explicit_bzero(text, sizeof(text));
	return err ? fail_file(path, err) : 0;
}

void keyfile_remove(const char *path)
{
	struct stat status;

	if (strcmp(path, "-") != 0 && !lstat(path, &status) && S_ISREG(status.st_mode))
		unlink(path);
}
