/* SPDX-License-Identifier: GPL-2.0-only */
/* The digital half of a device. The C model and the Verilated RTL both implement this. */
#ifndef _FABRIC_IP_H
#define _FABRIC_IP_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define IP_CYCLE_NS	10

struct ip;

/* Called as a measurement starts, for the edges of each ring of @bank in @window cycles. */
typedef void ip_count_fn(void *context, unsigned int bank, uint32_t window, uint32_t *edges);

/* As the FPGA is after configuration. */
struct ip *ip_create(uint32_t design_id, unsigned int banks, ip_count_fn *count, void *context);
void ip_destroy(struct ip *ip);

/* @offset is that of a word. Bit b of @strobes selects byte b. */
uint32_t ip_read(struct ip *ip, uint32_t offset);
void ip_write(struct ip *ip, uint32_t offset, uint32_t value, unsigned int strobes);
void ip_reset(struct ip *ip);
bool ip_irq(struct ip *ip);

/* Time passes for a measurement only here, all at once. */
void ip_finish(struct ip *ip);

#ifdef __cplusplus
}
#endif

#endif /* _FABRIC_IP_H */
