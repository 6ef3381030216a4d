// SPDX-License-Identifier: GPL-2.0-only

#include <qemu-plugin.h>
#include <stdlib.h>

#include "counting.h"

/* QEMU translates straight runs of instructions. */
struct run {
	struct run *next;
	uint64_t address;
	uint64_t size;
	uint64_t executed;
};

QEMU_PLUGIN_EXPORT int qemu_plugin_version = QEMU_PLUGIN_VERSION;

bool counting;
static struct run *runs;

static void on_execution(unsigned int cpu, void *data)
{
	struct run *run = data;

	run->executed += counting;
}

static void on_translation(qemu_plugin_id_t id, struct qemu_plugin_tb *block)
{
	struct run *run = malloc(sizeof(*run));

	if (!run)
		abort();
	*run = (struct run) { runs, qemu_plugin_tb_vaddr(block), qemu_plugin_tb_n_insns(block) };
	runs = run;
	qemu_plugin_register_vcpu_tb_exec_cb(block, on_execution, QEMU_PLUGIN_CB_NO_REGS, run);
}

QEMU_PLUGIN_EXPORT int qemu_plugin_install(qemu_plugin_id_t id, const qemu_info_t *info, int argc,
					   char **argv)
{
	qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
	return 0;
}

void counting_report(FILE *file)
{
	for (struct run *run = runs; run; run = run->next) {
		if (run->executed)
			fprintf(file, "%" PRIx64 " %" PRIu64 "\n", run->address,
				run->executed * run->size);
		run->executed = 0;
	}
}
