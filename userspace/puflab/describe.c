// SPDX-License-Identifier: GPL-2.0-only

#include <math.h>
#include <sha2.h>

#include "console.h"
#include "describe.h"

void describe_profile(FILE *out, const struct profile_file *file)
{
	const struct puf_profile *profile = &file->profile;
	const struct puf_scheme *scheme = profile->scheme;
	char digest[SHA256_DIGEST_STRING_LENGTH];
	double sigma = profile->sigma;

	fprintf(out, "scheme       %s", scheme->name);
	if (scheme->lattice)
		fprintf(out, ", %u bank%s, step %.2f sigma", scheme->banks, plural(scheme->banks),
			profile->step / sigma);
	else if (profile->step)
		fprintf(out, ", period %.2f sigma",
			(profile->step << scheme->coefficient_bits) / sigma);
	fprintf(out, "\ncalibration  %u board%s, window %u ns, sigma %.3f %% of the mean count\n",
		profile->boards, plural(profile->boards), profile->window_ns,
		100 * ldexp(sigma, -PUF_VALUE_SHIFT));

	if (profile->flags & PUF_PROFILE_HAS_DESIGN_ID)
		fprintf(out, "design       0x%08x\n", profile->design_id);
	else
		fputs("design       any: the captures name none\n", out);

	if (profile->flags & PUF_PROFILE_HAS_ENTROPY)
		fprintf(out, "entropy      %u bits given the helper data", profile->entropy_bits);
	else
		fputs("entropy      unmeasured", out);
	fputs(puf_profile_is_weak(profile) ? ": WEAK\n" : "\n", out);

	if (profile->block_error_db)
		fprintf(out, "block error  %s%.1e a read, at a read noise of %.3f sigma\n",
			profile->block_error_db > 300 ? "below " : "",
			exp10(-fmin(profile->block_error_db, 300) / 10), profile->noise / sigma);
	else
		fputs("block error  unknown: no capture has two reads that differ\n", out);
	fprintf(out, "drift        holds %.3f sigma at a block error of 1e-9 (a model)\n",
		profile->drift_tolerance / sigma);
	fprintf(out, "digest       %s\n",
		SHA256Data(file->data + profile->digest_start, profile->digest_size, digest));
}
