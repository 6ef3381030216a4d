/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kselftests share. A helper that cannot do its job ends the test. */
#ifndef _PUF_KSELFTEST_LIB_H
#define _PUF_KSELFTEST_LIB_H

#include <errno.h>
#include <keyutils.h>

#include "../vm/fabric/control.h"
#include "../vm/guest/fabric.h"
#include "core/blob.h"
#include "core/profile.h"
#include "devices.h"
#include "ropuf.h"

#define KEY_16		"000102030405060708090a0b0c0d0e0f"
#define OTHER_KEY_16	"ff0102030405060708090a0b0c0d0e0f"
#define USER_ID		1000

/* Reads of each bank: of an enrollment with its proof, and of a rejection. */
#define ENROLL_READS	20
#define REJECT_READS	7

struct hex {
	char text[2 * PUF_BLOB_MAX + 1];
};

/* Ends all keys, and gives @device synthetic board 1, a fresh FPGA and a fresh driver state. */
void reset(int device);
void unbind_device(int device);
int bind_device(int device);
void end_all_keys(void);

/* add_key() to the user keyring. Both return a serial or a negative errno. */
__attribute__((format(printf, 2, 3))) int add(const char *name, const char *format, ...);
int find_companion(const char *type, const char *name);

/* Makes a key "k" with use=user on @device, enrolling afresh, and leaves it loaded. */
struct hex enroll(int device);

/* Loads that blob as "k". The driver refuses any other secret while the first is loaded. */
int reload(int device, const struct hex *blob);

struct hex blob_of(int serial);
struct hex secret_of(const char *name);

/* These point into a buffer that the next call overwrites. */
struct puf_blob fields_of(const struct hex *blob);

/* XORs @mask onto a byte, and repairs the checksum. */
struct hex altered(const struct hex *blob, size_t offset, u8 mask);

/* Of /sys/class/puf/pufN/. Text is "" for a file that cannot be read. */
const char *text_of(int device, const char *file);
long number_of(int device, const char *file);
int write_lock(int device, const char *locks);

const char *read_text(const char *path);
int write_text(const char *path, const char *text);
void read_profile(int device, struct puf_profile *profile);
int banks_of(int device);
long reads_of(int device);
int capture(int device, struct puf_capture *request);

/* Waits for the garbage collector, for a few seconds at most. */
bool becomes_absent(const char *type, const char *name);

/* Whether the kernel has logged @text since the last call. */
bool was_logged(const char *text);

/* The unreclaimable slab, once it has settled. */
long slab_kib(void);

double seconds_now(void);

#endif /* _PUF_KSELFTEST_LIB_H */
