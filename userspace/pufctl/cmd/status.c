// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "boot/bypasses.h"
#include "boot/marks.h"
#include "cli/output.h"
#include "commands.h"
#include "fleet/verdict.h"
#include "puf/devices.h"

#define DRIFT_PERCENT_WARNING	50

static struct health assess(const char *device)
{
	long long drift = device_number(device, "stats/drift_percent");
	bool has_opened = device_number(device, "stats/reconstructions") > 0;
	enum verdict trouble = has_opened ? VERDICT_ATTENTION : VERDICT_FAILING;
	enum verdict calm = device_number(device, "weak") > 0 ? VERDICT_ATTENTION : VERDICT_GOOD;

	if (!device_number(device, "banks"))
		return (struct health) { "unusable", "it was bound after the latch; reboot",
					 VERDICT_ATTENTION };
	if (!device_text(device, "scheme"))
		return (struct health) { "unusable", "it needs a profile for this design",
					 VERDICT_FAILING };
	if (device_number(device, "stats/faults") > 0)
		return (struct health) { "faults", "check clock and supply; see the kernel's log",
					 trouble };
	if (drift > DRIFT_PERCENT_WARNING)
		return (struct health) { "drifting",
			"if this lasts, run \"pufctl rebind --all\" before a seal", trouble };
	if (device_number(device, "stats/failures") > mark_excused_rejections(device))
		return (struct health) { "rejections", "some blob is not from this board",
					 trouble };
	if (drift < 0 || !has_opened)
		return (struct health) { "unmeasured", "load a key, and ask as root", calm };
	return (struct health) { "good", "nothing to do", calm };
}

static void add_locks(struct json_object *json, const char *device)
{
	struct json_object *list = json_list(json, "locks");
	char text[64], *rest = text, *lock;

	snprintf(text, sizeof(text), "%s", device_text(device, "lock") ?: "none");
	while ((lock = strsep(&rest, " ")) && strcmp(lock, "none") != 0)
		json_object_array_add(list, json_object_new_string(lock));
}

static void describe(struct json_object *json, const char *device)
{
	static const char * const texts[] = { "state", "design_id", "scheme", "profile_digest" };
	static const char * const numbers[] = {
		"banks", "entropy_bits", "generation", "stats/reconstructions", "stats/failures",
		"stats/faults", "stats/retries", "stats/corrected_bits_last",
		"stats/corrected_bits_max",
	};
	long long drift = device_number(device, "stats/reconstructions") > 0 ?
			  device_number(device, "stats/drift_percent") : -1;

	json_text(json, "name", device);
	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		json_text(json, texts[i], device_text(device, texts[i]));
	add_locks(json, device);
	json_flag(json, "weak", (int)device_number(device, "weak"));
	json_flag(json, "enrolled", (int)device_number(device, "enrolled"));
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		json_number(json, basename(numbers[i]), device_number(device, numbers[i]));
	json_number(json, "drift_percent", drift);
	json_number(json, "margin_percent", drift < 0 ? -1 : drift > 100 ? 0 : 100 - drift);
	json_text(json, "health", assess(device).name);
}

static void print(struct json_object *json, const char *device)
{
	struct health health = assess(device);

	printf("%s: %s, design %s, locks: %s\n", device, json_cell(json, "state"),
	       json_cell(json, "design_id"), device_text(device, "lock") ?: "-");
	if (device_text(device, "scheme")) {
		printf("  scheme           %s, generation %s\n", json_cell(json, "scheme"),
		       json_cell(json, "generation"));
		printf("  entropy          %s bits%s\n", json_cell(json, "entropy_bits"),
		       device_number(device, "weak") ? ": WEAK, unmeasured or below 100 bits" : "");
		printf("  reconstructions  %s, with %s retries; %s rejected, %s hardware faults\n",
		       json_cell(json, "reconstructions"), json_cell(json, "retries"),
		       json_cell(json, "failures"), json_cell(json, "faults"));
		printf("  corrected bits   %s last, %s at most\n",
		       json_cell(json, "corrected_bits_last"),
		       json_cell(json, "corrected_bits_max"));
		printf("  drift            %s %%, which leaves a margin of %s %%\n",
		       json_cell(json, "drift_percent"), json_cell(json, "margin_percent"));
	}
	printf("  health           %s: %s\n", health.name, health.advice);
}

static void warn_of_bypasses(struct json_object *root, bool sealed)
{
	static const struct {
		bool (*is_open)(void);
		const char *name;
		const char *warning;
	} bypasses[] = {
		{ fpga_is_open, "fpga-manager",
		  "the FPGA manager is open; put \"fpga close\" in the puftab" },
		{ dev_mem_is_open, "dev-mem",
		  "/dev/mem is open; boot with lockdown, or build without CONFIG_DEVMEM" },
	};
	struct json_object *list = json_list(root, "bypasses");

	for (size_t i = 0; i < ARRAY_SIZE(bypasses); i++) {
		if (!bypasses[i].is_open())
			continue;
		json_object_array_add(list, json_object_new_string(bypasses[i].name));
		if (sealed)
			fail(0, "warning: despite the seal, root can get every key while %s",
			     bypasses[i].warning);
	}
}

static void print_volumes(struct json_object *root)
{
	struct json_object *list = json_object_object_get(root, "volumes");

	for (size_t i = 0; i < json_object_array_length(list); i++) {
		struct json_object *json = json_object_array_get_idx(list, i);

		printf("volume %s: %s: %s\n", json_cell(json, "name"), json_cell(json, "health"),
		       json_cell(json, "advice"));
	}
}

int cmd_status(const struct request *request)
{
	struct json_object *root = json_object_new_object(), *list = json_list(root, "devices");
	struct devices devices;
	int status = devices_require(request->text[OPT_DEVICE], &devices);
	enum verdict verdict = verdict_on_volumes(request, root);
	bool sealed = false;

	for (unsigned int i = 0; i < devices.count; i++)
		sealed |= !strcmp(device_text(devices.names[i], "state") ?: "", "sealed");
	warn_of_bypasses(root, sealed);

	for (unsigned int i = 0; i < devices.count; i++) {
		struct json_object *json = json_item(list);

		describe(json, devices.names[i]);
		if (!request->text[OPT_JSON])
			print(json, devices.names[i]);
		verdict = worse(verdict, assess(devices.names[i]).verdict);
	}
	/* Only root sees the volumes and the drift. */
	json_text(root, "verdict", status ? verdict_names[VERDICT_FAILING] :
				   geteuid() ? NULL : verdict_names[verdict]);
	if (request->text[OPT_JSON]) {
		json_print(root);
	} else {
		print_volumes(root);
		printf("verdict: %s\n", json_cell(root, "verdict"));
	}
	json_object_put(root);
	return status;
}
