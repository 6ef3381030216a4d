// SPDX-License-Identifier: GPL-2.0-only
/* Each step runs even if another has failed, so that as much is shut as can be. */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bypasses.h"
#include "cli/console.h"
#include "cmdline.h"
#include "marks.h"
#include "puf/devices.h"
#include "puf/driver.h"
#include "puf/keyring.h"
#include "puf/sysfs.h"
#include "sealing.h"

#define NEEDS_DRIVER	"the driver is not loaded, or is older than pufctl"

static int lock(const struct sealing *sealing)
{
	bool latch = sealing->latch || sealing->puftab->latch;
	const char *only = sealing->only;
	int status = 0, err;

	/* The marks first: udev seals whatever appears from then on, and this seals the rest. */
	if (!only)
		status = (latch ? mark_set(MARK_LATCHED) : 0) ?: mark_set(MARK_SEALED);
	keep_first(&status, devices_lock(only, "seal"));
	if (!latch)
		return status;

	/* A kernel without the driver must still boot by passphrase. */
	if (!driver_has("lock"))
		return fail(sealing->latch || devices_list(NULL).count ? STATUS_NO_PUF : status,
			    "cannot latch: " NEEDS_DRIVER);
	if (only)
		return status ?: devices_lock(only, "latch");
	err = driver_set("lock", "seal latch");
	return err ? fail_key("cannot latch", err) : status;
}

static int revoke_keys(const struct sealing *sealing)
{
	const struct puftab *puftab = sealing->puftab;
	char order[16 + PUFTAB_KEYS_MAX * 104] = "all except", *end = order + strlen(order);
	bool spares = false;
	int err;

	for (const struct volume *v = puftab->volumes; v < puftab->volumes + puftab->count; v++) {
		if (v->is_key && sealing->keep_named_keys) {
			end = stpcpy(stpcpy(end, " "), v->name);
			spares = true;
		}
	}
	/* This also unlinks them, but only the driver finds the keys of other users. */
	err = spares && driver_has("revoke") ? 0 : keyring_revoke_all();
	if (driver_has("revoke"))
		err = driver_set("revoke", spares ? order : "all");
	return err ? fail_key("cannot revoke the keys", err) : 0;
}

static int lend_fpga(const char *name)
{
	int err = driver_has("lend") && !driver_has_closed("fpga") ? driver_set("lend", name) : 0;

	if (err == -EACCES)
		return fail(STATUS_LOCKED,
			    "cannot load %s: the PUF's node lacks ropuf,allow-lending", name);
	if (err == -ENODEV)
		return fail(STATUS_MISSING, "cannot load %s: the PUF has no FPGA manager; %s", name,
			    "give its node fpga-mgr, and the kernel that manager's driver");
	if (err == -ENOENT)
		return fail_file(name, err);
	return err ? fail(STATUS_FAILED, "cannot load %s: %s; the kernel's log has the cause", name,
			  strerror(-err)) : 0;
}

static int close_fpga(void)
{
	int err;

	if (!driver_has("fpga"))
		return fail(STATUS_NO_PUF, "cannot close the FPGA: " NEEDS_DRIVER);
	err = driver_set("fpga", "closed");
	if (err == -EOPNOTSUPP)
		return fail(STATUS_FAILED, "cannot close the FPGA: %s",
			    "root could bring this manager back; build the kernel without its driver");
	if (err)
		return fail(err == -EPERM ? STATUS_FORBIDDEN : STATUS_FAILED,
			    "cannot close the FPGA: %s", strerror(-err));
	if (fpga_is_open())
		return fail(STATUS_FAILED, "cannot close the FPGA: %s",
			    "a manager is left that no fpga-mgr property names");
	return 0;
}

/* Returns only if there is no image, or it cannot be used. */
static void resume_from(const char *volume)
{
	char path[PATH_MAX];
	int err;

	if (unlink(MARK_RESUMABLE) || cmdline_has("noresume") || cmdline_has("hibernate=noresume"))
		return;
	snprintf(path, sizeof(path), "/dev/mapper/%s", volume);
	err = sysfs_write("/sys/power/resume", path);
	if (err)
		fail(0, "cannot resume from %s: %s", volume,
		     err == -ENOENT ? "the kernel has no hibernation" : strerror(-err));
}

static int close_resume(void)
{
	int err = driver_has("resume") ? driver_set("resume", "closed") : 0;

	return err ? fail_key("cannot forbid resuming", err) : 0;
}

int sealing_run(struct sealing *sealing)
{
	const struct puftab *puftab = sealing->puftab;
	int status = 0;

	if (!sealing->stay_open) {
		status = lock(sealing);
		if (!sealing->keep_keys)
			keep_first(&status, revoke_keys(sealing));
	}

	if (puftab->fpga == FPGA_LEND && !sealing->only)
		sealing->lending_status = lend_fpga(puftab->bitstream);
	if (sealing->close_fpga || (puftab->fpga != FPGA_OPEN && !sealing->only))
		keep_first(&status, close_fpga());
	if (puftab->version < 2 || sealing->only)
		return status;

	if (!status && !sealing->lending_status && sealing->may_resume && puftab->resume)
		resume_from(puftab->resume);
	keep_first(&status, close_resume());
	return status;
}
