// SPDX-License-Identifier: GPL-2.0-only
/* Prints one read's coefficients, as the driver gets them from the IP. */

#include <stdio.h>

#include "lib.h"

int main(void)
{
	struct puf_capture request = { .flags = PUF_CAPTURE_COEFFICIENTS };

	if (capture(0, &request))
		return 1;
	for (int i = 0; i < PUF_RINGS; i++)
		printf("%d\n", request.data[i]);
	return 0;
}
