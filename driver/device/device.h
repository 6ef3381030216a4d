/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef _PUF_DEVICE_H
#define _PUF_DEVICE_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/mutex.h>

#include "core/blob.h"
#include "ip.h"
#include "stats.h"

enum puf_state {
	PUF_STATE_READY,
	PUF_STATE_NO_PROFILE,
	PUF_STATE_BAD_PROFILE,
	PUF_STATE_WRONG_DESIGN,
};

/**
 * struct puf_device - one PUF. It holds no secret between operations.
 * @dev: pufN, whose references keep this alive
 * @cdev: /dev/pufN
 * @state: whether the next four are valid
 * @profile: from the device tree
 * @digest: the profile's
 * @code: the scheme's
 * @kdf: HMAC, keyed with @digest
 * @allow_capture: whether the device tree permits captures
 * @mutex: one operation at a time. It guards the scratch of @code and all below.
 * @unbound: @ip is gone
 * @ip: the hardware
 * @fingerprints: of each bank's last read, to notice frozen data. Read noise makes them
 *	useless for anything else.
 * @newest: a blob with the newest helper data that was made or authenticated, or
 *	zeroed. A whole blob, because only its tag shows that a reconstruction is right.
 * @newest_data: what @newest points into
 * @stats: for sysfs
 */
struct puf_device {
	struct device dev;
	struct cdev cdev;

	enum puf_state state;
	struct puf_profile profile;
	u8 digest[PUF_DIGEST_SIZE];
	struct puf_code *code;
	struct crypto_shash *kdf;
	bool allow_capture;

	struct mutex mutex; /* see above */
	bool unbound;
	struct puf_ip ip;
	u32 fingerprints[PUF_SCHEME_BANKS_MAX];
	struct puf_blob newest;
	u8 newest_data[PUF_BLOB_MAX];
	struct puf_stats stats;
};

#define to_puf_device(device) container_of(device, struct puf_device, dev)

int puf_class_register(void);
void puf_class_unregister(void);

/* Both are undone when @parent is unbound. */
struct puf_device *devm_puf_device_alloc(struct device *parent);
int devm_puf_device_add(struct puf_device *puf);

/* Both return a reference, or NULL. The second prefers a device that @blob, if any, fits. */
struct puf_device *puf_device_get(u32 number);
struct puf_device *puf_device_choose(const struct puf_blob *blob);

static inline void puf_device_put(struct puf_device *puf)
{
	put_device(&puf->dev);
}

/* Returns 0 if @puf has a profile and @blob, if any, is of its design and profile. */
int puf_device_check(const struct puf_device *puf, const struct puf_blob *blob, const char **why);

/* Brackets an operation. It fails once the device is unbound. */
int puf_device_enter(struct puf_device *puf, const char **why);
void puf_device_leave(struct puf_device *puf);

/* Outside an operation. What the locks forbid has ended by the time these return. */
int puf_device_lock(struct puf_device *puf, u32 locks);
int puf_devices_lock(u32 locks);

/* Outside an operation. */
int puf_device_check_unsealed(struct puf_device *puf, const char **why);

/* One read that has passed the health tests, as values. Inside an operation. */
int puf_measure(struct puf_device *puf, s32 *values, const char **why);

extern struct platform_driver puf_platform_driver;
extern const struct file_operations puf_capture_fops;
extern const struct attribute_group *puf_bare_groups[];
extern const struct attribute_group *puf_ready_groups[];

#endif /* _PUF_DEVICE_H */
