/* SPDX-License-Identifier: GPL-2.0-only */
/* Raw reads through the registers of docs/registers.md. Failures end the program. */
#ifndef _PUFCAPTURE_IP_H
#define _PUFCAPTURE_IP_H

#include <stdint.h>

struct ip {
	void *regs;
	uint32_t design_id;
	unsigned int banks;
	uint32_t clock_hz;
	uint32_t window_cycles;
};

/* Writes nothing to what is not a PUF. */
void ip_open(struct ip *ip, uint64_t address, uint32_t clock_hz, uint32_t window_ns);

/* Fills PUF_RINGS @counts, leaves none in the IP, and returns its STATUS. */
uint32_t ip_read(const struct ip *ip, unsigned int bank, int32_t *counts);

#endif /* _PUFCAPTURE_IP_H */
